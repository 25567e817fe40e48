package io.lindley.internal.simulate.event;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue of small integers, the least key on top. Unlike a library's, it has primitive keys, can remove any
 * item in O(log n), and can be copied without allocating.
 *
 * <p>A few items stand in descending order, where the top is taken without a comparison. More form a binary heap.
 */
final class Heap {
    private static final int MOST_SORTED = 32;

    /** A heap is sorted again once it has shrunk to this many items. */
    private static final int SORTED_AGAIN = 4;

    private final @Nullable Places places;
    private final IntToLongFunction tieBreak;
    private double[] keys = new double[8];
    private int[] items = new int[8];
    private int count;
    private boolean sorted = true;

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

    /** The place of the least key. */
    int top() {
        return sorted ? count - 1 : 0;
    }

    /** The key at a place. Places run from 0 to the count. */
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
        if (sorted && count < MOST_SORTED) {
            insertInOrder(count++, item, key);
        } else {
            if (sorted) {
                becomeHeap();
            }
            rise(count++, item, key);
        }
    }

    /** Puts an item among the sorted ones that stand before a free place. */
    private void insertInOrder(int free, int item, double key) {
        int hole = free;
        while (hole > 0 && !precedes(item, key, hole - 1)) {
            put(hole, items[hole - 1], keys[hole - 1]);
            hole--;
        }
        put(hole, item, key);
    }

    /** Keys in ascending order are a heap. */
    private void becomeHeap() {
        for (int low = 0, high = count - 1; low < high; low++, high--) {
            int item = items[low];
            double key = keys[low];
            put(low, items[high], keys[high]);
            put(high, item, key);
        }
        sorted = false;
    }

    private void becomeSorted() {
        for (int place = 1; place < count; place++) {
            insertInOrder(place, items[place], keys[place]);
        }
        sorted = true;
    }

    private void reserve(int size) {
        if (size > keys.length) {
            keys = Arrays.copyOf(keys, Math.addExact(size, size / 2));
            items = Arrays.copyOf(items, keys.length);
        }
    }

    /** Removes the item with the least key, and returns it. */
    int removeTop() {
        return sorted ? items[--count] : removeAt(0);
    }

    /** Removes the item at a place, and returns it. */
    int removeAt(int place) {
        int removed = items[place];
        count--;
        if (sorted) {
            for (int hole = place; hole < count; hole++) {
                put(hole, items[hole + 1], keys[hole + 1]);
            }
        } else {
            if (place < count) {
                sink(place, items[count], keys[count]);
            }
            if (count <= SORTED_AGAIN) {
                becomeSorted();
            }
        }
        return removed;
    }

    /**
     * Puts an item in the stead of the one at a place. The hole first sinks to the bottom and the item then rises, which
     * takes fewer unpredictable branches than sinking the item (Floyd 1964).
     */
    private void sink(int place, int item, double key) {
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
            if (!precedes(item, key, parent)) {
                break;
            }
            put(hole, items[parent], keys[parent]);
            hole = parent;
        }
        put(hole, item, key);
    }

    /** Whether an item with this key comes before the one at a place. */
    private boolean precedes(int item, double key, int place) {
        return key <= keys[place] && (key < keys[place] || breaksTie(item, items[place]));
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
        sorted = true;
    }

    void copyFrom(Heap other) {
        count = other.count;
        sorted = other.sorted;
        reserve(count);
        for (int place = 0; place < count; place++) {
            if (places != null) {
                places.reserve(other.items[place]);
            }
            put(place, other.items[place], other.keys[place]);
        }
    }
}
