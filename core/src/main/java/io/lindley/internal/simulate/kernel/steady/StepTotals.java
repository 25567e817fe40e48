package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;

/** Adds the steps' gaps to each lane's time, and their sizes to its work. */
public record StepTotals(double[] elapsed, double[] sizes, double[] time, double[] work) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int row = from; row < to; row += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                time[lane] += elapsed[row + lane];
                work[lane] += sizes[row + lane];
            }
        }
    }
}
