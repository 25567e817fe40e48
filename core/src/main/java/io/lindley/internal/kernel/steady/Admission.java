package io.lindley.internal.kernel.steady;

import io.lindley.internal.kernel.Masks;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.Step;

/**
 * Decides what becomes of one row of FCFS arrivals, before the {@link KieferWolfowitz} recursion takes that row. A
 * customer is lost if no place is free, and gives up if its wait would be longer than its patience. Either way its size
 * becomes 0, so that it leaves the servers as they were.
 *
 * @param untilFree the state of that recursion, whose first row is the time until a server is free
 * @param untilPlace its first row is the time until a place in the system is free
 * @param patiences finite; overwritten with the time that each customer spends in the system
 * @param waits receives the wait of each customer who is served, and 0 for the others
 * @param lost counts each lane's lost customers
 * @param abandoned counts those who give up
 * @param bounded whether there is a capacity
 * @param impatient whether the patiences are read
 */
public record Admission(
        double[] elapsed,
        double[] sizes,
        double[] patiences,
        double[] untilFree,
        double[] untilPlace,
        double[] waits,
        double[] lost,
        double[] abandoned,
        boolean bounded,
        boolean impatient)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int i = from + lane;
            double wait = Step.positivePart(untilFree[lane] - elapsed[i]);
            long full = bounded ? Masks.below(elapsed[i], untilPlace[lane]) : 0;
            long givesUp = impatient ? Masks.below(patiences[i], wait) & ~full : 0;
            long served = ~(full | givesUp);
            lost[lane] += Masks.keep(full, 1);
            abandoned[lane] += Masks.keep(givesUp, 1);
            waits[i] = Masks.keep(served, wait);
            sizes[i] = Masks.keep(served, sizes[i]);
            patiences[i] = waits[i] + sizes[i] + Masks.keep(givesUp, patiences[i]);
        }
    }
}
