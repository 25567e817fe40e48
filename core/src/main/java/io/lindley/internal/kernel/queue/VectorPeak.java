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
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector work = load(kernel.work(), lane);
            DoubleVector peak = load(kernel.peak(), lane);
            DoubleVector excess = load(kernel.excess(), lane);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector size = load(sizes, i);
                DoubleVector found = positivePart(work.sub(load(elapsed, i)));
                work = found.add(size);
                peak = raise(peak, size.fma(all(ownShare), found));
                excess = excess.add(positivePart(size.sub(threshold)));
            }
            work.intoArray(kernel.work(), lane);
            peak.intoArray(kernel.peak(), lane);
            excess.intoArray(kernel.excess(), lane);
        }
    }
}
