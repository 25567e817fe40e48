package io.lindley.internal.theory.transform;

import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The logarithm of one transform that is made from κ, at one argument. The root is kept to start the search for the
 * next, and is absent if the transform needed none.
 */
public record DerivedTransform(@Nullable BusyPeriodRoot root, Complex log, double conditioning)
        implements Inversion.Point {}
