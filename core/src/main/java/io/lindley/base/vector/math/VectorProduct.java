package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;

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
