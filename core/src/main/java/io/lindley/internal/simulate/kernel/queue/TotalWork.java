package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;

/** Writes each lane's workload, as it stands in the servers of a {@link KieferWolfowitz}. */
public record TotalWork(KieferWolfowitz servers, double[] totals) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            totals[i] = servers.workload(i & (LANES - 1));
        }
    }
}
