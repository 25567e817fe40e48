package io.lindley.internal.simulate.event;

import java.util.function.IntConsumer;

/** A line in the order of arrival, or its reverse, within each of up to 64 classes. The lowest class goes first. */
final class ArrivalOrderLine extends Line {
    static final int MOST_CLASSES = Long.SIZE;

    private final boolean byClass;
    private final boolean newestFirst;

    /** Each class is a circular list through a head, so that linking has no cases. The heads' slots start here. */
    private final int firstHead;

    /** One bit for each class that has somebody waiting. Without classes, the bit stays set when the line empties. */
    private long occupied;

    /** With one class, the customers' own classes are not read. */
    ArrivalOrderLine(Customers customers, int classes, boolean newestFirst) {
        super(customers);
        this.newestFirst = newestFirst;
        byClass = classes > 1;
        firstHead = customers.newHead();
        for (int list = 1; list < classes; list++) {
            customers.newHead();
        }
    }

    @Override
    void add(int slot) {
        insert(slot, newestFirst);
    }

    /** A preempted customer was served before all those of its class who wait, so it goes back to their front. */
    @Override
    void putBack(int slot) {
        insert(slot, true);
    }

    private void insert(int slot, boolean atFront) {
        int list = listOf(slot);
        int[] next = customers.next;
        int[] previous = customers.previous;
        int head = firstHead + list;
        int before = atFront ? head : previous[head];
        int after = atFront ? next[head] : head;
        next[before] = slot;
        previous[slot] = before;
        next[slot] = after;
        previous[after] = slot;
        occupied |= 1L << list;
        count++;
    }

    private int listOf(int slot) {
        return byClass ? customers.classes[slot] : 0;
    }

    /** In a line without classes, tells of each customer, starting with the one whose turn is last. */
    void forEachFromBack(IntConsumer action) {
        for (int slot = customers.previous[firstHead]; slot != firstHead; slot = customers.previous[slot]) {
            action.accept(slot);
        }
    }

    /** The customer whose turn is next. */
    int front() {
        return customers.next[byClass ? firstHead + Long.numberOfTrailingZeros(occupied) : firstHead];
    }

    @Override
    int take() {
        int slot = front();
        remove(slot);
        return slot;
    }

    @Override
    void remove(int slot) {
        int before = customers.previous[slot];
        int after = customers.next[slot];
        customers.next[before] = after;
        customers.previous[after] = before;
        count--;
        if (byClass) {
            // The neighbours are the same, and so the head, only if the list is now empty.
            occupied ^= (((before ^ after) - 1L) >>> 63) << customers.classes[slot];
        }
    }

    @Override
    double work() {
        double sum = 0;
        for (long lists = occupied; lists != 0; lists &= lists - 1) {
            int head = firstHead + Long.numberOfTrailingZeros(lists);
            for (int slot = customers.next[head]; slot != head; slot = customers.next[slot]) {
                sum += customers.remaining[slot];
            }
        }
        return sum;
    }

    @Override
    void clear() {
        super.clear();
        for (; occupied != 0; occupied &= occupied - 1) {
            int head = firstHead + Long.numberOfTrailingZeros(occupied);
            customers.next[head] = head;
            customers.previous[head] = head;
        }
    }

    @Override
    void copyFrom(Line other) {
        occupied = ((ArrivalOrderLine) other).occupied;
        count = other.count;
    }
}
