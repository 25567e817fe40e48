package io.lindley.internal.exact.service;

import io.lindley.internal.Unreliable;

/** A computed value with an estimate of its absolute error. */
public record Approximation(double value, double error) {
    public static final Approximation ZERO = new Approximation(0, 0);

    /** Half of the promised 1e-6, since the error is estimated and not bounded. */
    private static final double TOLERANCE = 5e-7;

    /** A value from a short formula that has no cancellation. */
    public static Approximation rounded(double value) {
        return new Approximation(value, 1e-15 * Math.abs(value));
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
            throw new Unreliable("the numerical method does not reach six digits there");
        }
        return value;
    }

    /** A tail probability from a method whose terms underflow a little above the least double. */
    public static double unlessUnderflowed(double tail) {
        if (tail < 1e-270) {
            throw new Unreliable("it is below 1e-270");
        }
        return Math.min(1, tail);
    }

    public double probability() {
        return Math.max(0, Math.min(1, checked()));
    }
}
