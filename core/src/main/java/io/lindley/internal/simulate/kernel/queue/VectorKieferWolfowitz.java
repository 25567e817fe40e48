package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.positivePart;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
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
