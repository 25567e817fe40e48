package io.lindley.internal.theory;

import io.lindley.internal.theory.service.TimeLaw;

/** A customer's two laws, as they were found. */
record CustomerLaws(TimeLaw waitLaw, TimeLaw sojournLaw, double typicalTime) implements CustomerTheory {}
