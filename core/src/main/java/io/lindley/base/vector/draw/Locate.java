package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;

/**
 * Finds uniforms in a table whose pieces shrink towards 0 and 1. The distance to the nearer end picks the piece by its
 * exponent and its top four mantissa bits, and x becomes the place within that piece, in [-1, 1).
 */
public record Locate(double[] x, long[] pieces) implements Stage {
    /** Pieces in a binade. */
    public static final int PIECES = 16;

    /** The first piece of the uniforms above 1/2. */
    public static final int UPPER_HALF = 64 * PIECES;

    /** The top 16 bits of 2^-53, the least distance. */
    static final int FIRST = (1023 - 53) * PIECES;

    static final long TWO_BITS = 0x4000000000000000L;

    /** The piece, within its half, at this distance from the nearer end. */
    public static int piece(double distance) {
        return (int) (Double.doubleToRawLongBits(distance) >>> 48) - FIRST;
    }

    /** The remaining mantissa bits, as a number in [2, 4), and then in [-1, 1). */
    public static double place(double distance) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(distance) << 16 >>> 12 | TWO_BITS) - 3;
    }

    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            // Exact, since uniforms are multiples of 2^-53.
            double belowHalf = 0.5 - x[i];
            double distance = 0.5 - Math.abs(belowHalf);
            pieces[i] = piece(distance) + (Double.doubleToRawLongBits(belowHalf) >> 63 & UPPER_HALF);
            x[i] = place(distance);
        }
    }
}
