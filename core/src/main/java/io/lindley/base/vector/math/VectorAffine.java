package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;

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
