package io.lindley.internal.theory;

import io.lindley.internal.theory.service.TimeLaw;

/** Exact values of the wait and the sojourn of a customer who completes its service. */
public interface CustomerTheory {
    TimeLaw waitLaw();

    TimeLaw sojournLaw();

    /** Where a search for a quantile starts. */
    double typicalTime();

    default double waitMoment(int k) {
        return waitLaw().moment(k);
    }

    default double waitTail(double x) {
        return waitLaw().tail(x);
    }

    /** The least x with P(wait ≤ x) ≥ p. */
    default double waitQuantile(double p) {
        return waitLevel(1 - p);
    }

    /** The least x whose tail is at most this probability, which may be far below 1e-16. */
    default double waitLevel(double probability) {
        return waitLaw().level(probability, typicalTime());
    }

    default double sojournMoment(int k) {
        return sojournLaw().moment(k);
    }

    default double sojournTail(double x) {
        return sojournLaw().tail(x);
    }

    /** The least x with P(sojourn ≤ x) ≥ p. */
    default double sojournQuantile(double p) {
        return sojournLevel(1 - p);
    }

    /** The least x whose tail is at most this probability, which may be far below 1e-16. */
    default double sojournLevel(double probability) {
        return sojournLaw().level(probability, typicalTime());
    }
}
