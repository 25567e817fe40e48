package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Elementary;

/** Where a counter-based generator stands, and the arrays that its kernels fill. */
public final class Cursor {
    public final long key;

    /** How many 64-bit draws come before the next one. */
    public long position;

    /** The latest 64-bit draws. They are enough for a block of 32-bit words. */
    public final long[] draws = new long[Stage.BLOCK / 2];

    /** Where those go as uniforms: into this array, from this index on. */
    public double[] target = {};

    public int offset;

    /** Room for the two draws of a Philox counter. */
    public final long[] pair = new long[2];

    public Cursor(long key) {
        this.key = key;
    }

    /** The top 52 bits as the midpoint of one of 2^52 equal cells, so strictly inside (0, 1). */
    public static double uniform(long bits) {
        return Double.longBitsToDouble(bits >>> 12 | Elementary.ONE_BITS) - (1 - 0x1p-53);
    }
}
