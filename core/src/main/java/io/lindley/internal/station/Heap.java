package io.lindley.internal.station;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of small integers, the least key on top. Unlike a library's, it has primitive keys, can remove any
 * item in O(log n), and can be copied without allocating.
 */
final class Heap {
    private final @Nullable Places places;
    private final IntToLongFunction tieBreak;
    private double[] keys = new double[8];
    private int[] items = new int[8];
    private int count;

    /**
     * An empty heap.
     *
     * @param places where to note the items' places; null if only the top is ever removed
     * @param tieBreak of items with equal keys, the one for which this is less comes first
     */
    Heap(@Nullable Places places, IntToLongFunction tieBreak) {
        this.places = places;
        this.tieBreak = tieBreak;
    }

    int count() {
        return count;
    }

    /** The key at a place, of which 0 is the top. */
    double key(int place) {
        return keys[place];
    }

    int item(int place) {
        return items[place];
    }

    /** Where the item stands, or -1 if it is not here. */
    int placeOf(int item) {
        int[] of = Objects.requireNonNull(places).of;
        return item < of.length && of[item] < count && items[of[item]] == item ? of[item] : -1;
    }

    void add(int item, double key) {
        reserve(count + 1);
        if (places != null) {
            places.reserve(item);
        }
        rise(count++, item, key);
    }

    private void reserve(int size) {
        if (size > keys.length) {
            keys = Arrays.copyOf(keys, Math.addExact(size, size / 2));
            items = Arrays.copyOf(items, keys.length);
        }
    }

    /** Removes the item at a place, and returns it. */
    int removeAt(int place) {
        int removed = items[place];
        if (place < --count) {
            replaceAt(place, items[count], keys[count]);
        }
        return removed;
    }

    /**
     * Puts an item in the stead of the one at a place. The hole first sinks to the bottom and the item then rises, which
     * takes fewer unpredictable branches than sinking the item (Floyd 1964).
     */
    void replaceAt(int place, int item, double key) {
        if (places != null) {
            places.reserve(item);
        }
        int hole = place;
        for (int child = 2 * hole + 1; child < count; child = 2 * hole + 1) {
            if (child + 1 < count) {
                child += keys[child + 1] == keys[child]
                        ? (breaksTie(items[child + 1], items[child]) ? 1 : 0)
                        : (int) (Double.doubleToRawLongBits(keys[child + 1] - keys[child]) >>> 63);
            }
            put(hole, items[child], keys[child]);
            hole = child;
        }
        rise(hole, item, key);
    }

    private void rise(int place, int item, double key) {
        int hole = place;
        while (hole > 0) {
            int parent = (hole - 1) >> 1;
            if (key > keys[parent] || (key == keys[parent] && !breaksTie(item, items[parent]))) {
                break;
            }
            put(hole, items[parent], keys[parent]);
            hole = parent;
        }
        put(hole, item, key);
    }

    private boolean breaksTie(int item, int other) {
        return tieBreak.applyAsLong(item) < tieBreak.applyAsLong(other);
    }

    private void put(int place, int item, double key) {
        keys[place] = key;
        items[place] = item;
        if (places != null) {
            places.of[item] = place;
        }
    }

    /** Lowers every key by the same amount. */
    void lowerAll(double amount) {
        for (int place = 0; place < count; place++) {
            keys[place] -= amount;
        }
    }

    void clear() {
        count = 0;
    }

    void copyFrom(Heap other) {
        count = other.count;
        reserve(count);
        for (int place = 0; place < count; place++) {
            if (places != null) {
                places.reserve(other.items[place]);
            }
            put(place, other.items[place], other.keys[place]);
        }
    }
}
