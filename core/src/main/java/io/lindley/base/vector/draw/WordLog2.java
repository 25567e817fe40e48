package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.FloatLog2;

/**
 * Makes two uniforms u of each 64-bit draw, the low half first, and writes log2(u) in single precision.
 *
 * <p>The top 31 bits of a half, less {@link #EDGE}, are a word w, and u = w / 2^31 is the midpoint of one of 2^31 cells.
 * The words below EDGE are those whose cells lie within about 2^-16 of 0 or, wrapping round, of 1. They are too coarse
 * for a tail, so their logarithms mean nothing and the caller must replace them: see {@link #edgeUniform}.
 *
 * @param logs its array receives the logarithms
 * @param least receives the least word, in its one element
 */
public record WordLog2(long[] draws, FloatLog2 logs, int[] least) implements Stage {
    public static final int EDGE = 1 << 15;

    /** The bits of 2^31 sqrt(1/2). */
    static final int CENTRE = FloatLog2.ROOT_HALF_BITS + (31 << 23);

    /** The first index from this one on whose word is below {@link #EDGE}, or -1. */
    public int nextEdge(int index) {
        for (int pair = index >> 1; pair < draws.length; pair++) {
            if (wordOf((int) draws[pair]) < EDGE && 2 * pair >= index) {
                return 2 * pair;
            }
            if (wordOf((int) (draws[pair] >>> 32)) < EDGE) {
                return 2 * pair + 1;
            }
        }
        return -1;
    }

    private static int wordOf(int half) {
        return (half >>> 1) - EDGE;
    }

    /**
     * A uniform of 52 bits on the cells that the words below {@link #EDGE} stand for, from a fresh draw. Those 2^16 cells
     * run from -(EDGE + 1/2) / 2^31 to (EDGE - 1/2) / 2^31, modulo 1.
     */
    public static double edgeUniform(long draw) {
        return Cursor.uniform((draw >>> 15) - ((2L * EDGE + 1) << 32));
    }

    @Override
    public void run(int from, int to) {
        int lowest = Integer.MAX_VALUE;
        for (int i = from; i < to; i += 2) {
            long draw = draws[i >> 1];
            int first = wordOf((int) draw);
            int second = wordOf((int) (draw >>> 32));
            lowest = Math.min(lowest, Math.min(first, second));
            logs.split(i, Float.floatToRawIntBits((float) first) - CENTRE);
            logs.split(i + 1, Float.floatToRawIntBits((float) second) - CENTRE);
        }
        logs.finish(from, to);
        least[0] = lowest;
    }
}
