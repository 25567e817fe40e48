package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorTotalWork(TotalWork kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] untilFree = kernel.servers().untilFree();
        double[] totals = kernel.totals();
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector total = all(0);
            for (int at = i & (LANES - 1); at < untilFree.length; at += LANES) {
                total = total.add(positivePart(load(untilFree, at)));
            }
            total.intoArray(totals, i);
        }
    }
}
