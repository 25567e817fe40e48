package io.lindley.internal.kernel.steady;

import io.lindley.internal.kernel.Masks;
import io.lindley.internal.kernel.Stage;

/**
 * Adds one row of steps to each lane's totals, before the {@link KieferWolfowitz} recursion takes that row.
 *
 * @param untilFree the state of that recursion, whose last row is the time until the system is empty
 * @param cycles counts the steps that find the system empty
 * @param timed whether the time and the work are added up too
 */
public record StepTotals(
        double[] elapsed,
        double[] sizes,
        double[] untilFree,
        double[] time,
        double[] work,
        double[] cycles,
        boolean timed)
        implements Stage {
    @Override
    public void run(int from, int to) {
        int lastRow = untilFree.length - LANES;
        for (int lane = 0; lane < LANES; lane++) {
            double gap = elapsed[from + lane];
            if (timed) {
                time[lane] += gap;
                work[lane] += sizes[from + lane];
            }
            cycles[lane] += Masks.keep(~Masks.below(gap, untilFree[lastRow + lane]), 1);
        }
    }
}
