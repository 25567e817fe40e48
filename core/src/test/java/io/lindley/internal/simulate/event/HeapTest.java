package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class HeapTest {
    private static final int ITEMS = 200;

    /** The count swings between a few items and over a hundred, so the heap keeps changing its form. Keys often tie. */
    @Test
    void keepsTheOrderOfASortedSetThroughEveryOperation() {
        var random = new SplittableRandom(1);
        double[] keys = new double[ITEMS];
        var expected = new TreeSet<Integer>(
                Comparator.<Integer>comparingDouble(item -> keys[item]).thenComparing(Comparator.reverseOrder()));
        Heap heap = new Heap(new Places(), item -> -item);
        int most = 0;
        for (int step = 0; step < 20_000; step++) {
            int item = random.nextInt(ITEMS);
            int place = heap.placeOf(item);
            assertThat(place >= 0).isEqualTo(expected.contains(item));
            if (step / 400 % 2 == 1 && heap.count() > 0 && random.nextInt(4) > 0) {
                assertThat(heap.removeTop()).isEqualTo(expected.pollFirst());
            } else if (place >= 0 && random.nextBoolean()) {
                assertThat(heap.removeAt(place)).isEqualTo(item);
                expected.remove(item);
            } else {
                expected.remove(item);
                keys[item] = random.nextInt(20);
                expected.add(item);
                if (place >= 0) {
                    heap.removeAt(place);
                }
                heap.add(item, keys[item]);
            }
            if (step % 97 == 0) {
                Heap copy = new Heap(new Places(), each -> -each);
                copy.copyFrom(heap);
                heap = copy;
            }
            assertThat(heap.count()).isEqualTo(expected.size());
            if (!expected.isEmpty()) {
                assertThat(heap.item(heap.top())).isEqualTo(expected.first());
            }
            most = Math.max(most, heap.count());
        }
        assertThat(most).isGreaterThan(100);
    }
}
