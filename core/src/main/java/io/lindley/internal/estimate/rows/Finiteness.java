package io.lindley.internal.estimate.rows;

/** What the tails of a model allow a row to claim. Later constants allow less. */
public enum Finiteness {
    FINITE_VARIANCE,
    /** The quantity is finite, but its estimator's variance is not. */
    INFINITE_VARIANCE,
    /** The quantity may be infinite, for all that is known of this discipline. */
    UNKNOWN,
    INFINITE;

    /**
     * Of the mean of independent values whose moments become infinite at this order.
     *
     * @param tamed whether the estimator has a finite variance whenever the mean is finite
     */
    public static Finiteness ofMean(double tailIndex, boolean tamed) {
        return of(tailIndex > 1, tamed || tailIndex > 2);
    }

    public static Finiteness of(boolean finiteValue, boolean finiteVariance) {
        return !finiteValue ? INFINITE : finiteVariance ? FINITE_VARIANCE : INFINITE_VARIANCE;
    }

    public Finiteness and(Finiteness other) {
        return compareTo(other) > 0 ? this : other;
    }

    /** This verdict, where it comes from a bound that need not be attained unless {@code sure}. */
    public Finiteness sureIf(boolean sure) {
        return this == INFINITE && !sure ? UNKNOWN : this;
    }
}
