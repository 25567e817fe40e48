package io.lindley.internal.station;

import static io.lindley.internal.station.Customers.NONE;

/** A line in the order of arrival, or its reverse, within each of up to 64 classes. The lowest class goes first. */
final class ArrivalOrderLine extends Line {
    static final int MOST_CLASSES = Long.SIZE;

    private final boolean byClass;
    private final boolean newestFirst;
    private final int[] fronts;
    private final int[] backs;

    /** One bit for each class that has somebody waiting. */
    private long occupied;

    /** With one class, the customers' own classes are not read. */
    ArrivalOrderLine(Customers customers, int classes, boolean newestFirst) {
        super(customers);
        this.newestFirst = newestFirst;
        byClass = classes > 1;
        fronts = new int[Math.max(1, classes)];
        backs = new int[fronts.length];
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
        boolean empty = (occupied >>> list & 1) == 0;
        int before = empty || atFront ? NONE : backs[list];
        int after = empty || !atFront ? NONE : fronts[list];
        link(list, before, slot);
        link(list, slot, after);
        occupied |= 1L << list;
        count++;
    }

    private int listOf(int slot) {
        return byClass ? customers.classes[slot] : 0;
    }

    private void link(int list, int before, int after) {
        if (before == NONE) {
            fronts[list] = after;
        } else {
            customers.next[before] = after;
        }
        if (after == NONE) {
            backs[list] = before;
        } else {
            customers.previous[after] = before;
        }
    }

    /** In a line without classes, the customer whose turn is last, if there is any. */
    int back() {
        return count == 0 ? NONE : backs[0];
    }

    /** The customer whose turn is next. */
    int front() {
        return fronts[Long.numberOfTrailingZeros(occupied)];
    }

    @Override
    int take() {
        int list = Long.numberOfTrailingZeros(occupied);
        int slot = fronts[list];
        unlink(list, NONE, customers.next[slot]);
        return slot;
    }

    @Override
    void remove(int slot) {
        unlink(listOf(slot), customers.previous[slot], customers.next[slot]);
    }

    private void unlink(int list, int before, int after) {
        link(list, before, after);
        if (before == NONE && after == NONE) {
            occupied &= ~(1L << list);
        }
        count--;
    }

    @Override
    double work() {
        double sum = 0;
        for (long lists = occupied; lists != 0; lists &= lists - 1) {
            for (int slot = fronts[Long.numberOfTrailingZeros(lists)]; slot != NONE; slot = customers.next[slot]) {
                sum += customers.remaining[slot];
            }
        }
        return sum;
    }

    @Override
    void clear() {
        super.clear();
        occupied = 0;
    }

    @Override
    void copyFrom(Line line) {
        ArrivalOrderLine other = (ArrivalOrderLine) line;
        System.arraycopy(other.fronts, 0, fronts, 0, fronts.length);
        System.arraycopy(other.backs, 0, backs, 0, backs.length);
        occupied = other.occupied;
        count = other.count;
    }
}
