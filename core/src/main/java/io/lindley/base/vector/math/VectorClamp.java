package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.max;
import static io.lindley.base.vector.VectorLanes.min;

import io.lindley.base.vector.Stage;

record VectorClamp(Clamp kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double low = kernel.low();
        double high = kernel.high();
        for (int i = from; i < to; i += WIDTH) {
            min(max(load(x, i), all(low)), all(high)).intoArray(x, i);
        }
    }
}
