package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.max;

import io.lindley.base.vector.Stage;

record VectorEnvelope(Envelope kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] envelope = kernel.envelope();
        double fading = kernel.fading();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            max(load(envelope, lane).sub(load(elapsed, i).mul(fading)), load(sizes, i))
                    .intoArray(envelope, lane);
        }
    }
}
