package io.lindley.internal.theory.transform;

import io.lindley.base.numeric.Complexes;
import io.lindley.internal.theory.service.LawIntegrals;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The root κ of φ(κ) = q at one q, with what the transforms in time are made of. */
public final class BusyPeriodRoot implements Inversion.Point {
    public final Complex q;
    public final Complex kappa;

    /** λT(κ), which equals 1 - q/κ: the ratio of the geometric queue length at an exponential time. */
    public final Complex ratio;

    /** φ'(κ), roughly. */
    final Complex slope;

    private final LawIntegrals service;
    private Complex[] remainders = {};
    private @Nullable Complex logTransform;
    private @Nullable Complex logRatio;
    private @Nullable Complex tailTransformSlope;
    private @Nullable Complex aloneTransform;

    BusyPeriodRoot(LawIntegrals service, Complex q, Complex kappa, Complex ratio, Complex slope) {
        this.service = service;
        this.q = q;
        this.kappa = kappa;
        this.ratio = ratio;
        this.slope = slope;
    }

    @Override
    public double conditioning() {
        return 1 + Complexes.abs(ratio) / Complexes.abs(slope);
    }

    /** κ - q = λ(1 - β(κ)), the exponent of the delay that arrivals add to a unit of work. */
    public Complex delay() {
        return ratio.multiply(kappa);
    }

    public Complex logRatio() {
        if (logRatio == null) {
            logRatio = Complexes.log(ratio);
        }
        return logRatio;
    }

    /** The logarithm of β(κ), the transform of a busy period. */
    public Complex logBusyPeriod() {
        if (logTransform == null) {
            logTransform = Complexes.log(service.transform(kappa));
        }
        return logTransform;
    }

    /** β(q + λ), the transform of a busy period in which nobody arrives. */
    public Complex aloneTransform(double rate) {
        if (aloneTransform == null) {
            aloneTransform = service.transform(q.add(rate));
        }
        return aloneTransform;
    }

    /** T'(κ). */
    public Complex tailTransformSlope() {
        if (tailTransformSlope == null) {
            tailTransformSlope = service.tailTransformSlope(kappa);
        }
        return tailTransformSlope;
    }

    /** R_0(κ) to at least R_order(κ). */
    public Complex[] remainders(int order) {
        if (remainders.length <= order) {
            remainders = service.remainders(kappa, order);
        }
        return remainders;
    }
}
