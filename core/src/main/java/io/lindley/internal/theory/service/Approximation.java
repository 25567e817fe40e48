package io.lindley.internal.theory.service;

import io.lindley.base.errors.Unreliable;

/** A computed value with an estimate of its absolute error. */
public record Approximation(double value, double error) {
    public static final Approximation ZERO = new Approximation(0, 0);

    /** What a formula gives for a model that it does not cover. */
    public static final Approximation UNKNOWN = new Approximation(Double.NaN, Double.NaN);

    /** The least positive value that is reported. Terms underflow a little below it. */
    private static final double LEAST = 1e-270;

    /** Half of the promised 1e-6, since the error is estimated and not bounded. */
    private static final double TOLERANCE = 5e-7;

    /** The absolute error that underflow may bring. It hides every value below 1e-270. */
    public static final double UNDERFLOW = 0.1 * TOLERANCE * LEAST;

    /** A value from a short formula that has no cancellation. */
    public static Approximation rounded(double value) {
        return new Approximation(value, 1e-15 * Math.abs(value));
    }

    /** A value with this relative error that is known to be above 0, so that a 0 is an underflow. */
    public static Approximation positive(double value, double relativeError) {
        return new Approximation(value, relativeError * value + UNDERFLOW);
    }

    public boolean isUnknown() {
        return Double.isNaN(value);
    }

    public Approximation plus(Approximation other) {
        return new Approximation(value + other.value, error + other.error);
    }

    public Approximation times(double factor) {
        return new Approximation(value * factor, error * Math.abs(factor));
    }

    public boolean isReliable() {
        return Double.isFinite(value) && error <= TOLERANCE * Math.abs(value);
    }

    public double checked() {
        if (!isReliable()) {
            throw Math.abs(value) + error < LEAST ? underflowed() : tooFewDigits();
        }
        return value;
    }

    /** The refusal of a value whose error is too large to report it. */
    public static Unreliable tooFewDigits() {
        return new Unreliable("the numerical method does not reach six digits there");
    }

    private static Unreliable underflowed() {
        return new Unreliable("it is below 1e-270");
    }

    /** A tail probability from a method whose terms underflow a little above the least double. */
    public static double unlessUnderflowed(double tail) {
        if (tail < LEAST) {
            throw underflowed();
        }
        return Math.min(1, tail);
    }

    /** The checked value, or 0 if it is too small to report. */
    public double orZeroIfUnderflowed() {
        return Math.abs(value) + error < LEAST ? 0 : checked();
    }

    public double probability() {
        return Math.max(0, Math.min(1, checked()));
    }
}
