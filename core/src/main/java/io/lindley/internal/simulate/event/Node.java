package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One expression of a network, compiled for the requests of one source. Only the fields of its kind are set. */
final class Node {
    static final int VISIT = 0;
    static final int CHOICE = 1;
    static final int DELAY = 2;
    static final int IN_TURN = 3;
    static final int AT_ONCE = 4;
    static final int SPREAD = 5;
    static final int TRY = 6;

    /** A closed user's wait before its next request. */
    static final int THINK = 7;

    /** Its place in {@link Program#nodes}. */
    final int index;

    final int kind;
    final int source;
    Node[] parts = {};

    /** The service of a visit, the length of a delay, or the timeout of a try. Null stands for none. */
    @Nullable
    DoubleSupplier time;

    /** The laws of that time, and of a try's backoff. */
    @Nullable
    Distribution law;

    @Nullable
    Distribution backoffLaw;

    // Of a visit: its station, its calls and its next, and whether that next may lead to a station that blocks.
    int station;

    @Nullable
    Node calls;

    @Nullable
    Node next;

    boolean mayBlock;

    /** Of a choice: the probability of each part and those before it. */
    double[] upTo = {};

    /** Of parts in turn: the outcome on which they go on. */
    boolean goesOnIf;

    // Of parts at once: how many start, and how many must succeed.
    int width;
    int need;
    boolean cancels;

    // Of a try. The bucket is -1 if there is no budget.
    int tries;

    @Nullable
    DoubleSupplier backoff;

    double growth;
    int bucket = -1;

    Node(int index, int kind, int source) {
        this.index = index;
        this.kind = kind;
        this.source = source;
    }
}
