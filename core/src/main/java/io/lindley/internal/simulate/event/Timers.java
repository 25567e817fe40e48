package io.lindley.internal.simulate.event;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Timers of one kind, under one leaf of the calendar. Of those that are due together, the first set is the first. */
final class Timers {
    /** Its leaf; -1 if no timer is ever set. */
    final int leaf;

    private final EventEngine engine;

    private final Heap heap;

    /** For each item, how many timers had been set before its own. */
    private long[] order = new long[16];

    private long set;

    /** For each item, the whole delay of its timer. */
    private double[] lengths = new double[16];

    Timers(EventEngine engine, int leaf) {
        this.engine = engine;
        this.leaf = leaf;
        heap = new Heap(new Places(), item -> order[item]);
    }

    /** Sets an item's timer. It has none yet. */
    void start(int item, double delay) {
        if (item >= order.length) {
            order = Arrays.copyOf(order, Math.addExact(item, item / 2));
            lengths = Arrays.copyOf(lengths, order.length);
        }
        order[item] = set++;
        lengths[item] = delay;
        heap.add(item, engine.after(delay));
        publish();
    }

    int count() {
        return heap.count();
    }

    /** The time until an item's timer is due. */
    double left(int item) {
        return heap.key(heap.placeOf(item)) - engine.now;
    }

    /** The time since an item's timer was set. */
    double age(int item) {
        return lengths[item] - left(item);
    }

    /** Gives an item's timer another time to run from now, and keeps its age. */
    void move(int item, double left) {
        lengths[item] = age(item) + left;
        heap.removeAt(heap.placeOf(item));
        heap.add(item, engine.now + left);
        publish();
    }

    /** The items that have a timer. */
    IntStream items() {
        return IntStream.range(0, heap.count()).map(heap::item);
    }

    boolean holds(int item) {
        return heap.count() > 0 && heap.placeOf(item) >= 0;
    }

    /** Removes an item's timer, if it has one. */
    void stop(int item) {
        if (holds(item)) {
            heap.removeAt(heap.placeOf(item));
            publish();
        }
    }

    /** Removes the timer that is due first, and returns its item. */
    int take() {
        int item = heap.removeTop();
        publish();
        return item;
    }

    private void publish() {
        engine.calendar.set(leaf, heap.count() == 0 ? Double.POSITIVE_INFINITY : heap.key(heap.top()));
    }

    void lowerAll(double shift) {
        heap.lowerAll(shift);
    }

    void clear() {
        heap.clear();
    }

    void copyFrom(Timers other) {
        heap.copyFrom(other.heap);
        if (order.length < other.order.length) {
            order = new long[other.order.length];
            lengths = new double[order.length];
        }
        for (int place = 0; place < heap.count(); place++) {
            order[heap.item(place)] = other.order[heap.item(place)];
            lengths[heap.item(place)] = other.lengths[heap.item(place)];
        }
        set = other.set;
    }
}
