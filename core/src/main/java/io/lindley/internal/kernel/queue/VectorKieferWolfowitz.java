package io.lindley.internal.kernel.queue;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.lower;
import static io.lindley.internal.kernel.VectorLanes.positivePart;
import static io.lindley.internal.kernel.VectorLanes.raise;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorKieferWolfowitz(KieferWolfowitz kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] untilFree = kernel.untilFree();
        double[] waits = kernel.waits();
        int lastRow = untilFree.length - LANES;
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector time = load(elapsed, i);
            DoubleVector wait = positivePart(load(untilFree, lane).sub(time));
            wait.intoArray(waits, i);
            DoubleVector departure = wait.add(load(sizes, i));
            DoubleVector here = all(-0.0);
            for (int at = lane; at < lastRow; at += LANES) {
                DoubleVector next = load(untilFree, at + LANES).sub(time);
                raise(here, lower(departure, next)).intoArray(untilFree, at);
                here = next;
            }
            raise(departure, here).intoArray(untilFree, lastRow + lane);
        }
    }
}
