package io.lindley.internal.kernel.math;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.load;

import io.lindley.internal.kernel.Stage;

record VectorProduct(Product kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double[] y = kernel.y();
        for (int i = from; i < to; i += WIDTH) {
            load(x, i).mul(load(y, i)).intoArray(x, i);
        }
    }
}
