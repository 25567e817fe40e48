package io.lindley.internal.simulate.event;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Who is present at the stations of an engine. Each visit holds a slot, a small index that is reused after it leaves.
 * The disciplines keep their state for each visit here too, so a thousand queues need no more memory than one.
 *
 * <p>A slot is eight neighbouring words of one array. That is one cache line, and one check of bounds.
 */
final class Visits {
    /** No slot. */
    static final int NONE = -1;

    private static final int WORDS = 8;
    private static final int NUMBER = 0;
    private static final int ARRIVAL = 1;
    private static final int SIZE = 2;
    private static final int REMAINING = 3;
    private static final int WAIT = 4;
    private static final int CLASS_AND_REPLICA = 5;
    private static final int PREVIOUS = 6;
    private static final int NEXT = 7;

    /** The wait of a visit whose service has not begun. */
    private static final long WAITING = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /** Where visits stand in lines that are arrays, among those in service, and in the order of preemption. */
    final Places linePlaces = new Places();

    final Places servicePlaces = new Places();
    final Places rankPlaces = new Places();

    private long[] words = new long[16 * WORDS];

    /** Each free slot leads to the next. */
    private int firstFree = NONE;

    private int used;

    /** The slots below this are no visit's: they are the heads of lists. */
    private int heads;

    /** Sets a slot aside for good as the head of a circular list, which is empty. Nobody may have arrived yet. */
    int newHead() {
        reserve(++used);
        setNext(heads, heads);
        setPrevious(heads, heads);
        return heads++;
    }

    int add(long number, double size, int classIndex, int replica, double now) {
        int slot = firstFree;
        if (slot == NONE) {
            reserve(used + 1);
            slot = used++;
        } else {
            firstFree = next(slot);
        }
        words[slot * WORDS + NUMBER] = number;
        set(slot, ARRIVAL, now);
        set(slot, SIZE, size);
        set(slot, REMAINING, size);
        words[slot * WORDS + WAIT] = WAITING;
        words[slot * WORDS + CLASS_AND_REPLICA] = (long) replica << Integer.SIZE | classIndex;
        return slot;
    }

    private void reserve(int slots) {
        if (slots > words.length / WORDS) {
            words = Arrays.copyOf(words, Math.multiplyExact(slots + slots / 2, WORDS));
        }
    }

    void remove(int slot) {
        setNext(slot, firstFree);
        firstFree = slot;
    }

    private double get(int slot, int word) {
        return Double.longBitsToDouble(words[slot * WORDS + word]);
    }

    private void set(int slot, int word, double value) {
        words[slot * WORDS + word] = Double.doubleToRawLongBits(value);
    }

    /** Its place in the order of arrival at its station. */
    long number(int slot) {
        return words[slot * WORDS + NUMBER];
    }

    double arrival(int slot) {
        return get(slot, ARRIVAL);
    }

    double size(int slot) {
        return get(slot, SIZE);
    }

    void setSize(int slot, double size) {
        set(slot, SIZE, size);
    }

    /** The work that it still needs. This is kept up to date only while it stands in a line. */
    double remaining(int slot) {
        return get(slot, REMAINING);
    }

    void setRemaining(int slot, double work) {
        set(slot, REMAINING, work);
    }

    int classOf(int slot) {
        return (int) words[slot * WORDS + CLASS_AND_REPLICA];
    }

    /** The engine's index of the replica that it is at. */
    int replica(int slot) {
        return (int) (words[slot * WORDS + CLASS_AND_REPLICA] >> Integer.SIZE);
    }

    /** One of two links, for whichever list or tree holds it. */
    int next(int slot) {
        return (int) words[slot * WORDS + NEXT];
    }

    void setNext(int slot, int next) {
        words[slot * WORDS + NEXT] = next;
    }

    int previous(int slot) {
        return (int) words[slot * WORDS + PREVIOUS];
    }

    void setPrevious(int slot, int previous) {
        words[slot * WORDS + PREVIOUS] = previous;
    }

    /** Notes that it gets a server, for the first time or again. Times that are not negative have the order of their bits. */
    void begin(int slot, double now) {
        long excess = Double.doubleToRawLongBits(now - arrival(slot)) - words[slot * WORDS + WAIT];
        words[slot * WORDS + WAIT] += excess & (excess >> 63);
    }

    /** The time until its service began; infinite while it has not. */
    double waited(int slot) {
        return get(slot, WAIT);
    }

    boolean isWaiting(int slot) {
        return words[slot * WORDS + WAIT] == WAITING;
    }

    /** A slot that was freed by an abandonment gets a size too, which does no harm. */
    void redrawWaiting(IntToDoubleFunction sizeOfClass) {
        for (int slot = heads; slot < used; slot++) {
            if (isWaiting(slot)) {
                setSize(slot, sizeOfClass.applyAsDouble(classOf(slot)));
                setRemaining(slot, size(slot));
            }
        }
    }

    /** Lists the slots of those who are present. The free slots are told by a number that no visit has. */
    void listPresent(IntArrayList slots) {
        for (int slot = firstFree; slot != NONE; slot = next(slot)) {
            words[slot * WORDS + NUMBER] = -1;
        }
        for (int slot = heads; slot < used; slot++) {
            if (number(slot) >= 0) {
                slots.add(slot);
            }
        }
    }

    /** The slots that have been used since the last {@link #clear}, the heads apart. */
    int span() {
        return used - heads;
    }

    /** Makes every arrival earlier by this much. */
    void lowerAll(double shift) {
        for (int slot = heads; slot < used; slot++) {
            set(slot, ARRIVAL, arrival(slot) - shift);
        }
    }

    /** Frees every slot. */
    void clear() {
        firstFree = NONE;
        used = heads;
    }

    void copyFrom(Visits other) {
        used = other.used;
        reserve(used);
        System.arraycopy(other.words, 0, words, 0, used * WORDS);
        firstFree = other.firstFree;
    }
}
