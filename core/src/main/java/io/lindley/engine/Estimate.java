package io.lindley.engine;

import io.lindley.base.text.Numbers;
import io.lindley.stats.Interval;

/**
 * One line of a report. What is unknown is NaN.
 *
 * @param row what is estimated
 * @param interval what the simulation found
 * @param exact the true value, to 1e-6 relative
 * @param asymptotic an approximation from a limit theorem
 */
public record Estimate(Row row, Interval interval, double exact, double asymptotic) {
    /** The point estimate. */
    public double value() {
        return interval.estimate();
    }

    /** One line for people, with six digits and without what is unknown. */
    @Override
    public String toString() {
        return row + " = " + Numbers.text(value(), 6)
                + (interval.isBounded()
                        ? " [" + Numbers.text(interval.low(), 6) + ", " + Numbers.text(interval.high(), 6) + "]"
                        : "")
                + (Double.isNaN(exact) ? "" : ", exact " + Numbers.text(exact, 6))
                + (Double.isNaN(asymptotic) ? "" : ", asymptotic " + Numbers.text(asymptotic, 6));
    }
}
