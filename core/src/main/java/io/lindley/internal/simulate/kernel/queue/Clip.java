package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * Turns gaps and sizes into {@link Step}s that end at each lane's horizon, and counts the arrivals. An arrival at the
 * horizon itself counts. Once a lane has passed it, {@code remaining} stays at minus the time to the next arrival.
 */
public record Clip(double[] gaps, double[] sizes, double[] remaining, double[] arrivals) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            double left = remaining[lane];
            int i = from + lane;
            for (; i < to && gaps[i] <= left; i += LANES) {
                left -= gaps[i];
            }
            int arrived = (i - from) / LANES;
            arrivals[lane] += arrived;
            if (i < to && left >= 0) {
                double gap = gaps[i];
                gaps[i] = left;
                sizes[i] = Step.NO_JOB;
                left -= gap;
                i += LANES;
            }
            for (; i < to; i += LANES) {
                gaps[i] = 0;
                sizes[i] = Step.NO_JOB;
            }
            remaining[lane] = left;
        }
    }
}
