package io.lindley.internal.kernel.queue;

import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.Step;

/** {@link Lindley}, which also writes down when each job leaves under FCFS; negated, for a step without a job. */
public record DepartureTimes(double[] elapsed, double[] sizes, double[] work, double[] clock, Window window)
        implements Stage {
    @Override
    public void run(int from, int to) {
        double[] keys = window.keys;
        int shift = window.filled - from;
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            work[lane] = Step.positivePart(work[lane] - elapsed[i]) + sizes[i];
            clock[lane] += elapsed[i];
            keys[shift + i] = Math.copySign(clock[lane] + work[lane], sizes[i]);
        }
    }
}
