package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * {@link Lindley}, which keeps the largest wait or workload, and what the jobs brought above a threshold.
 *
 * @param ownShare 0 for the work that a step finds, 1 for the work that it leaves
 * @param excess the sum of (size - threshold)^+ over all jobs
 */
public record Peak(
        double[] elapsed,
        double[] sizes,
        double ownShare,
        double threshold,
        double[] work,
        double[] peak,
        double[] excess)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double size = sizes[i];
            double found = Step.positivePart(work[lane] - elapsed[i]);
            double value = Math.fma(size, ownShare, found);
            work[lane] = found + size;
            if (value > peak[lane]) {
                peak[lane] = value;
            }
            if (size > threshold) {
                excess[lane] += size - threshold;
            }
        }
    }
}
