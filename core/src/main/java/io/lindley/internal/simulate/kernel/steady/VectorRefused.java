package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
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
