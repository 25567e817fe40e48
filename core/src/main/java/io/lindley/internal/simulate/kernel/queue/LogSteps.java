package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/**
 * {@link Lindley}, which also copies the steps to a log.
 *
 * @param lastEmpty the position of the latest row whose step found the lane with no work; unchanged if none did
 */
public record LogSteps(double[] elapsed, double[] sizes, double[] work, double[] lastEmpty, StepLog log)
        implements Stage {
    @Override
    public void run(int from, int to) {
        System.arraycopy(elapsed, from, log.elapsed, StepLog.index(log.written), to - from);
        System.arraycopy(sizes, from, log.sizes, StepLog.index(log.written), to - from);
        for (int row = from; row < to; row += LANES) {
            double position = (double) (log.written + row - from);
            for (int lane = 0; lane < LANES; lane++) {
                double left = work[lane] - elapsed[row + lane];
                long busy = Masks.below(0, left);
                work[lane] = Masks.keep(busy, left) + sizes[row + lane];
                lastEmpty[lane] = Masks.keep(busy, lastEmpty[lane]) + Masks.keep(~busy, position);
            }
        }
    }
}
