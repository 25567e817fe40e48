package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorPeak(Peak kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double ownShare = kernel.ownShare();
        double threshold = kernel.threshold();
        double[] works = kernel.work();
        double[] peaks = kernel.peak();
        double[] excesses = kernel.excess();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector size = load(sizes, i);
            DoubleVector found = positivePart(load(works, lane).sub(load(elapsed, i)));
            found.add(size).intoArray(works, lane);
            raise(load(peaks, lane), size.fma(all(ownShare), found)).intoArray(peaks, lane);
            load(excesses, lane).add(positivePart(size.sub(threshold))).intoArray(excesses, lane);
        }
    }
}
