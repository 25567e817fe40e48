package io.lindley.internal.simulate.kernel.cycle;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorCyclePeaks(CyclePeaks kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] sizes = kernel.sizes();
        double[] waits = kernel.found();
        double[] peaks = kernel.peak();
        double[] cyclesLeft = kernel.cyclesLeft();
        double ownShare = kernel.ownShare();
        double cycles = kernel.cycles();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector size = load(sizes, i);
            DoubleVector wait = load(waits, lane);
            DoubleVector highest = raise(load(peaks, lane), size.fma(all(ownShare), wait));
            DoubleVector next = positivePart(wait.add(size).sub(load(gaps, i)));
            DoubleVector left = load(cyclesLeft, lane).sub(all(1).blend(all(0), all(0).lt(next)));
            VectorMask<Double> goesOn = all(0).lt(left);
            next.intoArray(waits, lane);
            highest.blend(all(-1), goesOn).intoArray(gaps, i);
            all(0).blend(highest, goesOn).intoArray(peaks, lane);
            all(cycles).blend(left, goesOn).intoArray(cyclesLeft, lane);
        }
    }
}
