package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.onesBelow;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorCountMinima(CountMinima kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] keys = kernel.keys();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector low = load(kernel.floor(), lane);
            DoubleVector minima = all(0);
            for (int i = to - LANES + lane; i >= from && all(0).lt(low).anyTrue(); i -= LANES) {
                DoubleVector key = load(keys, i);
                minima = minima.add(onesBelow(key, low));
                low = lower(low, key);
            }
            low.intoArray(kernel.floor(), lane);
            minima.intoArray(kernel.count(), lane);
        }
    }
}
