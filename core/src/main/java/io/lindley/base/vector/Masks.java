package io.lindley.base.vector;

/** Choices without a branch, for scalar kernels whose conditions are coin tosses to the processor. */
public final class Masks {
    private Masks() {}

    /** All bits set if a is below b, else none. Both are finite, and a is not -0.0. */
    public static long below(double a, double b) {
        return Double.doubleToRawLongBits(a - b) >> 63;
    }

    /** The value if the mask is set, else 0. */
    public static double keep(long mask, double value) {
        return Double.longBitsToDouble(mask & Double.doubleToRawLongBits(value));
    }
}
