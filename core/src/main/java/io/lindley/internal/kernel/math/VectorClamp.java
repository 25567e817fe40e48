package io.lindley.internal.kernel.math;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.max;
import static io.lindley.internal.kernel.VectorLanes.min;

import io.lindley.internal.kernel.Stage;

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
