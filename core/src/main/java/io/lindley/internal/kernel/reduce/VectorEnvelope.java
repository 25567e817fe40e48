package io.lindley.internal.kernel.reduce;

import static io.lindley.internal.kernel.Stage.LANES;
import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.max;

import io.lindley.internal.kernel.Stage;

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
