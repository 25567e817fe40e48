package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorLargest(Largest kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] values = kernel.values();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector largest = load(kernel.largest(), lane);
            for (int i = from + lane; i < to; i += LANES) {
                largest = raise(largest, load(values, i));
            }
            largest.intoArray(kernel.largest(), lane);
        }
    }
}
