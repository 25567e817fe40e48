package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.onesBelow;

import io.lindley.base.vector.Stage;

record VectorExceedances(Exceedances kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] values = kernel.values();
        double[] counts = kernel.counts();
        double level = kernel.level();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            load(counts, lane).add(onesBelow(all(level), load(values, i))).intoArray(counts, lane);
        }
    }
}
