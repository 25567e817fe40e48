package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;

/** The latest rows of one number a step, from which a queue's length is read when it is wanted. */
public final class Window {
    public static final int CAPACITY = 512 * Stage.LANES;

    public final double[] keys = new double[CAPACITY];

    /** How many elements are in use. A kernel writes after them, and its caller moves this on. */
    public int filled;
}
