package io.lindley.internal.exact;

import io.lindley.internal.exact.service.TimeLaw;

/** A customer's two laws, as they were found. */
record CustomerLaws(TimeLaw waitLaw, TimeLaw sojournLaw, double typicalTime) implements CustomerTheory {}
