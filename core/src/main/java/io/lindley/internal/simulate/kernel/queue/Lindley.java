package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/** The recursion of Lindley (1952) over {@link Step}s: the workload of any work-conserving single server. */
public record Lindley(double[] elapsed, double[] sizes, double[] work) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            work[lane] = Step.positivePart(work[lane] - elapsed[i]) + sizes[i];
        }
    }
}
