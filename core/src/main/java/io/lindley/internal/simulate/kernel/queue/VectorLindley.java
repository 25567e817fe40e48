package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;

record VectorLindley(Lindley kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] work = kernel.work();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            positivePart(load(work, lane).sub(load(elapsed, i)))
                    .add(load(sizes, i))
                    .intoArray(work, lane);
        }
    }
}
