package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;

/** The latest {@link Step}s of every lane, in a ring. A step's position counts the elements that came before it. */
public final class StepLog {
    /** A power of two. The two arrays of this length fit in a second-level cache beside all else that a path needs. */
    public static final int CAPACITY = 256 * Stage.LANES;

    public final double[] elapsed = new double[CAPACITY];
    public final double[] sizes = new double[CAPACITY];

    /** The position of the next row. A kernel writes from there without wrapping round, and its caller moves this on. */
    public long written;

    /** Where in the arrays a position lies. */
    public static int index(long position) {
        return (int) position & (CAPACITY - 1);
    }
}
