package io.lindley.internal.simulate.kernel.cycle;

import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.max;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorCycleLargest(CycleLargest kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] ends = kernel.ends();
        double[] sizes = kernel.sizes();
        double[] largest = kernel.largest();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector sofar = max(load(largest, lane), load(sizes, i));
            sofar.intoArray(sizes, i);
            all(0).blend(sofar, load(ends, i).lt(0)).intoArray(largest, lane);
        }
    }
}
