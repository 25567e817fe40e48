package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.steady.Buckets;
import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.internal.simulate.measure.Sample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sums and the histograms of one variable, for each lane of a block. A step with no value holds 0. */
final class CustomerSample {
    /** Room for the fine and the coarse counters. A power of two lets a mask stand in for the check of each index. */
    private static final int COUNTERS = 1 << 17;

    private final Sample target;
    private final Sample own;
    private final LaneSamples sums;
    private final @Nullable Buckets buckets;
    private final Stage[] counting;
    private final int[] counts;

    /** With an order of 0, nothing is measured. */
    CustomerSample(double[] block, int orders, double[] levels, Sample target, Kernels kernels) {
        this.target = target;
        own = new Sample(orders, orders > 0 ? levels : new double[0]);
        sums = new LaneSamples(block, own, kernels);
        Percentiles percentiles = target.percentiles;
        if (percentiles == null) {
            buckets = null;
            counts = new int[0];
            counting = new Stage[0];
        } else {
            int[] counters = new int[2 * BLOCK];
            buckets = new Buckets(
                    block,
                    Percentiles.DROPPED_BITS,
                    percentiles.offset,
                    Percentiles.LAST_BUCKET,
                    Percentiles.COARSENESS,
                    counters);
            counts = new int[COUNTERS];
            counting = new Stage[] {kernels.of(buckets), (from, to) -> count(counters, 2 * from, 2 * to)};
        }
    }

    private void count(int[] counters, int from, int to) {
        int[] counts = this.counts;
        int mask = counts.length - 1;
        for (int i = from; i < to; i++) {
            counts[counters[i] & mask]++;
        }
    }

    void open() {
        sums.clear();
        Arrays.fill(counts, 0);
    }

    void add(int to) {
        sums.add(0, to);
        Stage.call(counting, 0, to);
    }

    /** Adds a lane's sums, which are over the given number of values. The first lane also brings the fine histogram of them all. */
    void collect(int lane, double values) {
        if (own.powers.length == 1) {
            return;
        }
        own.clear();
        sums.collect(lane, values);
        System.arraycopy(own.powers, 0, target.powers, 0, own.powers.length);
        System.arraycopy(own.above, 0, target.above, 0, own.above.length);
        Percentiles percentiles = target.percentiles;
        if (buckets == null || percentiles == null) {
            return;
        }
        for (int bucket = 1; lane == 0 && bucket <= Percentiles.LAST_BUCKET; bucket++) {
            percentiles.fine[bucket] += counts[bucket];
        }
        // The counters of bucket 0 include the steps with no value, so its weight is what the others leave.
        double zeros = values;
        for (int bucket = 1; bucket < Percentiles.COARSE_BUCKETS; bucket++) {
            int count = counts[buckets.coarseCounter(bucket, lane)];
            percentiles.coarse[bucket] += count;
            zeros -= count;
        }
        percentiles.coarse[0] += zeros;
        percentiles.fine[0] += zeros;
    }
}
