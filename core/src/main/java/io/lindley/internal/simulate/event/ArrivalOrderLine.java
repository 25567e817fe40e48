package io.lindley.internal.simulate.event;

import it.unimi.dsi.fastutil.doubles.DoubleList;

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
    ArrivalOrderLine(Visits visits, int classes, boolean newestFirst) {
        super(visits);
        this.newestFirst = newestFirst;
        byClass = classes > 1;
        firstHead = visits.newHead();
        for (int list = 1; list < classes; list++) {
            visits.newHead();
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

        int head = firstHead + list;
        int before = atFront ? head : visits.previous(head);
        int after = atFront ? visits.next(head) : head;
        visits.setNext(before, slot);
        visits.setPrevious(slot, before);
        visits.setNext(slot, after);
        visits.setPrevious(after, slot);
        occupied |= 1L << list;
        count++;
    }

    private int listOf(int slot) {
        return byClass ? visits.classOf(slot) : 0;
    }

    /** In a line without classes, lists the work left to each, starting with the one whose turn is last. */
    void listFromBack(DoubleList residuals) {
        for (int slot = visits.previous(firstHead); slot != firstHead; slot = visits.previous(slot)) {
            residuals.add(visits.remaining(slot));
        }
    }

    /** The customer whose turn is next. */
    int front() {
        return visits.next(byClass ? firstHead + Long.numberOfTrailingZeros(occupied) : firstHead);
    }

    @Override
    int take() {
        int slot = front();
        remove(slot);
        return slot;
    }

    @Override
    void remove(int slot) {
        int before = visits.previous(slot);
        int after = visits.next(slot);
        visits.setNext(before, after);
        visits.setPrevious(after, before);
        count--;
        if (byClass) {
            // The neighbours are the same, and so the head, only if the list is now empty.
            occupied ^= (((before ^ after) - 1L) >>> 63) << visits.classOf(slot);
        }
    }

    @Override
    double work() {
        double sum = 0;
        for (long lists = occupied; lists != 0; lists &= lists - 1) {
            int head = firstHead + Long.numberOfTrailingZeros(lists);
            for (int slot = visits.next(head); slot != head; slot = visits.next(slot)) {
                sum += visits.remaining(slot);
            }
        }
        return sum;
    }

    @Override
    void clear() {
        super.clear();
        for (; occupied != 0; occupied &= occupied - 1) {
            int head = firstHead + Long.numberOfTrailingZeros(occupied);
            visits.setNext(head, head);
            visits.setPrevious(head, head);
        }
    }

    @Override
    void copyFrom(Line other) {
        occupied = ((ArrivalOrderLine) other).occupied;
        count = other.count;
    }
}
