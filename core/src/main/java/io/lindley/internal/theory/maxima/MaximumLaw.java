package io.lindley.internal.theory.maxima;

/** The exact law of a maximum. */
public interface MaximumLaw {
    /** P(max > x) for x ≥ 0, or 0 if that is too small to find. */
    double tail(double x);

    /** Whether the tail is quick enough to search. */
    default boolean hasQuantiles() {
        return true;
    }

    /** NaN if there is no way to it. */
    double mean();
}
