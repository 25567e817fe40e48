package io.lindley.internal.simulate.event;

import java.util.Arrays;

/** Where each item stands in the array that holds it, so that it can be removed without a search. */
final class Places {
    int[] of = new int[16];

    /** Makes room for this item. */
    void reserve(int item) {
        if (item >= of.length) {
            of = Arrays.copyOf(of, Math.addExact(item, item / 2));
        }
    }
}
