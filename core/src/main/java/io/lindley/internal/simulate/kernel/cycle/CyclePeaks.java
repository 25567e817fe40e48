package io.lindley.internal.simulate.kernel.cycle;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * The largest wait or workload over runs of busy cycles, one run after another in each lane. Here a gap is the time
 * after its job. It is overwritten with the run's maximum where the job ends a run, and with -1 elsewhere.
 *
 * @param ownShare 0 for the wait, 1 for the workload just after an arrival
 * @param cyclesLeft the cycles that each lane's run still has to finish
 */
public record CyclePeaks(
        double[] gaps,
        double[] sizes,
        double ownShare,
        double cycles,
        double[] found,
        double[] peak,
        double[] cyclesLeft)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double highest = Math.max(peak[lane], Math.fma(sizes[i], ownShare, found[lane]));
            double next = Step.positivePart(found[lane] + sizes[i] - gaps[i]);
            double left = cyclesLeft[lane] - (next > 0 ? 0 : 1);
            found[lane] = next;
            gaps[i] = left > 0 ? -1 : highest;
            peak[lane] = left > 0 ? highest : 0;
            cyclesLeft[lane] = left > 0 ? left : cycles;
        }
    }
}
