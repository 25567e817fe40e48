package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;

/**
 * Finds the two counters of each value, which is not negative: one in a fine histogram that the lanes share, and one in a
 * coarse histogram of its own lane. A fine bucket is the value's leading bits less an offset. Bucket 0 is kept for the
 * value 0, and the first and the last take whatever lies beyond them. The coarse counters follow the fine ones, with a
 * row of lanes for each bucket.
 *
 * @param coarseness a coarse bucket is 2 to this power fine ones
 * @param counters receives two indices for each value
 */
public record Buckets(double[] values, int droppedBits, int offset, int lastBucket, int coarseness, int[] counters)
        implements Stage {
    /** The index of the counter of a lane's coarse bucket. */
    public int coarseCounter(int bucket, int lane) {
        return lastBucket + 1 + bucket * LANES + lane;
    }

    @Override
    public void run(int from, int to) {
        int roundUp = (1 << coarseness) - 1;
        for (int i = from; i < to; i++) {
            int bits = (int) (Double.doubleToRawLongBits(values[i]) >>> droppedBits);
            int fine = Math.min(Math.max(bits - offset, -bits >>> 31), lastBucket);
            counters[2 * i] = fine;
            counters[2 * i + 1] = coarseCounter((fine + roundUp) >> coarseness, i & (LANES - 1));
        }
    }
}
