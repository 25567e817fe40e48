package io.lindley.internal.simulate.kernel.cycle;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;

/**
 * The largest job of each run of cycles that {@link CyclePeaks} has just marked. It overwrites the size of the job that
 * ends the run.
 */
public record CycleLargest(double[] ends, double[] sizes, double[] largest) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            sizes[i] = Math.max(largest[lane], sizes[i]);
            largest[lane] = ends[i] < 0 ? sizes[i] : 0;
        }
    }
}
