package io.lindley.internal.simulate.event;

import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Items whose amounts all fall at one rate, the least on top: the work left to those who are served alike, the
 * patience left to those who wait, or the time to each queue's next event.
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

    /** With null for the places, only the least item can be removed. Of equal amounts the lower item comes first. */
    Countdown(@Nullable Places places) {
        this(places, item -> item);
    }

    Countdown(@Nullable Places places, IntToLongFunction tieBreak) {
        heap = new Heap(places, tieBreak);
    }

    int count() {
        return heap.count();
    }

    /** The item with the least amount. */
    int first() {
        return heap.item(heap.top());
    }

    /** The item at a place. Places run from 0 to the count, in no order. */
    int item(int place) {
        return heap.item(place);
    }

    /** The amount at a place, which rounding never makes negative. */
    double amountAt(int place) {
        double amount = heap.key(place) - clock;
        return amount > 0 ? amount : 0;
    }

    double least() {
        return amountAt(heap.top());
    }

    boolean holds(int item) {
        return heap.placeOf(item) >= 0;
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
        heap.add(item, keyOf(amount));
    }

    /** Gives an item this amount, whether or not it is here already. */
    void set(int item, double amount) {
        int place = heap.placeOf(item);
        if (place < 0) {
            add(item, amount);
        } else {
            heap.changeAt(place, keyOf(amount));
        }
    }

    /** Gives another amount to the item that has the least. */
    void setFirst(double amount) {
        heap.changeAt(heap.top(), keyOf(amount));
    }

    private double keyOf(double amount) {
        if (count() == 0
                || ++additions > count() + SPARE_ADDITIONS
                || (amount != 0 && Math.abs(clock) > FAR_AHEAD * Math.abs(amount))) {
            heap.lowerAll(clock);
            clock = 0;
            additions = 0;
        }
        return clock + amount;
    }

    /** Lowers every amount. */
    void lower(double amount) {
        clock += amount;
    }

    /** Lowers every amount until the least is 0. */
    void exhaustLeast() {
        double key = heap.key(heap.top());
        clock = key > clock ? key : clock;
    }

    /** Lowers every amount until the least is 0, and removes and returns that item. */
    int finishLeast() {
        exhaustLeast();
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
