package io.lindley.internal.kernel.queue;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.positivePart;
import static io.lindley.internal.kernel.VectorLanes.raise;

import io.lindley.internal.kernel.Stage;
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
