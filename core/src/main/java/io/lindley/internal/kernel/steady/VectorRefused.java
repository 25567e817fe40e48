package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.VectorMask;

record VectorRefused(Refused kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            VectorMask<Double> refused = load(kernel.sizes(), from + lane).lt(load(kernel.drawn(), lane));
            all(0).blend(load(kernel.stays(), from + lane), refused).intoArray(kernel.left(), lane);
        }
    }
}
