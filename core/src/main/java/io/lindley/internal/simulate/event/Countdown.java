package io.lindley.internal.simulate.event;

import io.lindley.base.vector.Step;

/**
 * Items whose amounts all fall at one rate, the least on top.
 *
 * <p>Each item is keyed by the reading that a clock will have when its amount is 0, so lowering them all is one
 * addition. The clock is set back to 0 often enough that it never swallows the digits of a small amount.
 */
final class Countdown {
    /** A clock this many times a new amount would leave it under 20 of its 52 bits, and is set back at any cost. */
    private static final double FAR_AHEAD = 0x1p32;

    /** Setting the clock back touches every item, so it waits for this many additions more than there are items. */
    private static final int SPARE_ADDITIONS = 64;

    private final Heap heap;
    private double clock;
    private int additions;

    Countdown(Places places) {
        heap = new Heap(places, item -> item);
    }

    int count() {
        return heap.count();
    }

    private double amountAt(int place) {
        return Step.positivePart(heap.key(place) - clock);
    }

    double least() {
        return amountAt(heap.top());
    }

    double amountOf(int item) {
        return amountAt(heap.placeOf(item));
    }

    double total() {
        double sum = 0;
        for (int place = 0; place < count(); place++) {
            sum += amountAt(place);
        }
        return sum;
    }

    void add(int item, double amount) {
        if (count() == 0 || ++additions > count() + SPARE_ADDITIONS || (amount != 0 && clock > FAR_AHEAD * amount)) {
            heap.lowerAll(clock);
            clock = 0;
            additions = 0;
        }
        heap.add(item, clock + amount);
    }

    /** Lowers every amount. */
    void lower(double amount) {
        clock += amount;
    }

    /** Lowers every amount until the least is 0, and removes and returns that item. */
    int finishLeast() {
        clock = Math.max(clock, heap.key(heap.top()));
        return heap.removeTop();
    }

    void remove(int item) {
        heap.removeAt(heap.placeOf(item));
    }

    void clear() {
        heap.clear();
    }

    void copyFrom(Countdown other) {
        heap.copyFrom(other.heap);
        clock = other.clock;
        additions = other.additions;
    }
}
