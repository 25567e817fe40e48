package io.lindley.internal.estimate.rare.event;

import io.lindley.stats.Tally;

/** A level, and its place in the ascending list, which gives it three series of the tally. */
public record Level(int index, double x) {
    public static final int SERIES = 3;

    /** The series of the estimator's values. */
    public int values() {
        return SERIES * index;
    }

    /** Of a steady-state ratio, the series of the cycles' numbers of customers. */
    public int lengths() {
        return values() + 1;
    }

    /** Of a steady-state ratio, the series of value plus length, which gives their covariance. */
    public int sums() {
        return values() + 2;
    }

    public void observeCycle(Tally tally, double value, double length) {
        tally.observe(values(), value);
        tally.observe(lengths(), length);
        tally.observe(sums(), value + length);
    }
}
