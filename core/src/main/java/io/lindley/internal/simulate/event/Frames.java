package io.lindley.internal.simulate.event;

import java.util.Arrays;

/**
 * The expressions that are running, as trees: a request at each root, and under each frame the parts that it started.
 * A frame goes from one expression to the next where nothing is left to do afterwards, so a request that is routed
 * from station to station keeps one frame. One that has ended stays for as long as anything under it runs.
 */
final class Frames {
    static final int NONE = -1;

    // The fields of a frame.
    static final int NODE = 0;
    static final int STATE = 1;
    static final int FLAGS = 2;
    static final int PARENT = 3;
    static final int FIRST_CHILD = 4;
    static final int NEXT_SIBLING = 5;
    private static final int PREVIOUS_SIBLING = 6;

    /** The part in hand, the parts that have succeeded, the tries made, or the node that is to follow a wait. */
    static final int COUNT = 7;

    /** The parts that have failed, or the slot of a visit. */
    static final int OTHER = 8;

    static final int NEXT_BLOCKED = 9;
    static final int PREVIOUS_BLOCKED = 10;
    private static final int FIELDS = 11;

    // The states.
    static final int FREE = 0;
    static final int ENDED = 1;

    /** It waits for its parts, or is about to take its next step. */
    static final int RUNNING = 2;

    /** Its parts are being started, and none is heard yet. */
    static final int STARTING = 3;

    /** It waits for the end of a delay, a backoff or a think time, or of the other services of an instant. */
    static final int DELAYED = 4;

    /** Its visit waits for a server, or is being served. */
    static final int PRESENT = 5;

    /** Its visit holds a server, and waits for its calls. */
    static final int CALLING = 6;

    /** Its visit holds a server, and waits for room at the next station. */
    static final int BLOCKED = 7;

    /** A flag: it has been a visit, and so runs to its end whether or not anyone waits for it. */
    static final int ARRIVED = 1;

    /** A flag: nobody waits for it. */
    static final int UNHEARD = 2;

    /** Of a request's frame: when it began, and its place in the order of requests. */
    double[] starts = new double[16];

    long[] numbers = new long[16];

    /** No frame from here on has been used since the last {@link #clear}. */
    int used;

    private int[] fields = new int[16 * FIELDS];
    private int firstFree = NONE;

    int get(int frame, int field) {
        return fields[frame * FIELDS + field];
    }

    void set(int frame, int field, int value) {
        fields[frame * FIELDS + field] = value;
    }

    /** Adds 1 to a field, and returns the sum. */
    int increment(int frame, int field) {
        return ++fields[frame * FIELDS + field];
    }

    boolean has(int frame, int flag) {
        return (get(frame, FLAGS) & flag) != 0;
    }

    void mark(int frame, int flag) {
        fields[frame * FIELDS + FLAGS] |= flag;
    }

    /** Whether the frame's parent waits for it. */
    boolean isAwaited(int frame) {
        return get(frame, STATE) != ENDED && !has(frame, UNHEARD);
    }

    /** A new frame under this one, or with {@link #NONE} a root. */
    int add(int parent) {
        int frame = firstFree;
        if (frame == NONE) {
            reserve(used + 1);
            frame = used++;
        } else {
            firstFree = get(frame, NEXT_SIBLING);
        }
        set(frame, STATE, RUNNING);
        set(frame, FLAGS, 0);
        set(frame, PARENT, parent);
        set(frame, FIRST_CHILD, NONE);
        if (parent != NONE) {
            int sibling = get(parent, FIRST_CHILD);
            set(frame, NEXT_SIBLING, sibling);
            set(frame, PREVIOUS_SIBLING, NONE);
            set(parent, FIRST_CHILD, frame);
            if (sibling != NONE) {
                set(sibling, PREVIOUS_SIBLING, frame);
            }
        }
        return frame;
    }

    private void reserve(int frames) {
        if (frames > starts.length) {
            int capacity = frames + frames / 2;
            fields = Arrays.copyOf(fields, Math.multiplyExact(capacity, FIELDS));
            starts = Arrays.copyOf(starts, capacity);
            numbers = Arrays.copyOf(numbers, capacity);
        }
    }

    /** Ends a frame, and frees it and the ended frames above it as far as nothing runs under them. */
    void end(int frame) {
        set(frame, STATE, ENDED);
        int each = frame;
        while (each != NONE && get(each, STATE) == ENDED && get(each, FIRST_CHILD) == NONE) {
            each = free(each);
        }
    }

    /** Frees a frame that has no children, and returns its parent. */
    int free(int frame) {
        int parent = get(frame, PARENT);
        if (parent != NONE) {
            int before = get(frame, PREVIOUS_SIBLING);
            int after = get(frame, NEXT_SIBLING);
            set(before == NONE ? parent : before, before == NONE ? FIRST_CHILD : NEXT_SIBLING, after);
            if (after != NONE) {
                set(after, PREVIOUS_SIBLING, before);
            }
        }
        set(frame, STATE, FREE);
        set(frame, NEXT_SIBLING, firstFree);
        firstFree = frame;
        return parent;
    }

    /** Makes every start earlier by this much. */
    void lowerAll(double shift) {
        for (int frame = 0; frame < used; frame++) {
            starts[frame] -= shift;
        }
    }

    void clear() {
        used = 0;
        firstFree = NONE;
    }

    void copyFrom(Frames other) {
        used = other.used;
        reserve(used);
        System.arraycopy(other.fields, 0, fields, 0, used * FIELDS);
        System.arraycopy(other.starts, 0, starts, 0, used);
        System.arraycopy(other.numbers, 0, numbers, 0, used);
        firstFree = other.firstFree;
    }
}
