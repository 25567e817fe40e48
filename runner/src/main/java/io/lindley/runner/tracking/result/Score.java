package io.lindley.runner.tracking.result;

/**
 * A score as a file gives it.
 *
 * @param rounding how far the true score may lie from the one that was written; 0 if every digit is there
 */
public record Score(double value, double rounding, ScoreUnit unit) {
    /** Nanoseconds an operation. It is infinite if no operation ended, and NaN if the score is not a measurement. */
    public double nanos() {
        double nanos = unit.toNanosPerOperation(value);
        return nanos > 0 || (nanos == 0 && rounding > 0) ? nanos : Double.NaN;
    }

    /** The shortest time that the rounding allows. */
    public double leastNanos() {
        return nanosAt(unit.isThroughput() ? value + rounding : value - rounding);
    }

    /** The longest time that the rounding allows. */
    public double mostNanos() {
        return nanosAt(unit.isThroughput() ? value - rounding : value + rounding);
    }

    /** The score, or its upper bound if it was rounded to 0. */
    public double valueOrBound() {
        return value == 0 ? rounding : value;
    }

    private double nanosAt(double score) {
        return Double.isNaN(nanos()) ? Double.NaN : unit.toNanosPerOperation(Math.max(0, score));
    }
}
