package io.lindley.internal.kernel.math;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;

import io.lindley.internal.kernel.Stage;

record VectorAffine(Affine kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double factor = kernel.factor();
        double offset = kernel.offset();
        for (int i = from; i < to; i += WIDTH) {
            load(x, i).fma(all(factor), all(offset)).intoArray(x, i);
        }
    }
}
