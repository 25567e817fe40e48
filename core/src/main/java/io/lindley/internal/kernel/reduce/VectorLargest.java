package io.lindley.internal.kernel.reduce;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.raise;

import io.lindley.internal.kernel.Stage;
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
