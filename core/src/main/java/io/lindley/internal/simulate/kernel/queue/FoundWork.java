package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * {@link Lindley}, which also writes down the workload that each step found. Sizes are cut at {@code cap}, so that a
 * huge job does not round away the small ones that preempt it.
 */
public record FoundWork(double[] elapsed, double[] sizes, double cap, double[] work, Window window) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] keys = window.keys;
        int shift = window.filled - from;
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double found = Step.positivePart(work[lane] - elapsed[i]);
            keys[shift + i] = found;
            work[lane] = found + (sizes[i] > cap ? cap : sizes[i]);
        }
    }
}
