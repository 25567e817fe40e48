package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;

/** Moves each lane's clock on, and writes down when each job starts its service; negated, for a step without a job. */
public record StartTimes(double[] elapsed, double[] sizes, double[] waits, double[] clock, Window window)
        implements Stage {
    @Override
    public void run(int from, int to) {
        double[] keys = window.keys;
        int shift = window.filled - from;
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            clock[lane] += elapsed[i];
            keys[shift + i] = Math.copySign(clock[lane] + waits[i], sizes[i]);
        }
    }
}
