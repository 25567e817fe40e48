package io.lindley.internal.simulate.kernel.cycle;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorCycleLengths(CycleLengths kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] sizes = kernel.sizes();
        double[] work = kernel.work();
        double[] lengths = kernel.length();
        double[] ended = kernel.ended();
        double tie = kernel.tie();
        double initialWork = kernel.initialWork();
        double jobShare = kernel.jobShare();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector gap = load(gaps, i);
            DoubleVector size = load(sizes, i);
            DoubleVector length = load(lengths, lane);
            DoubleVector left = load(work, lane).sub(gap);
            DoubleVector opening = size.fma(all(jobShare), all(initialWork));
            VectorMask<Double> goesOn = gap.mul(tie).lt(left);
            length.blend(all(0), goesOn).intoArray(gaps, i);
            opening.blend(left.add(size), goesOn).intoArray(work, lane);
            opening.blend(length.add(size), goesOn).intoArray(lengths, lane);
            load(ended, lane).add(all(1).blend(all(0), goesOn)).intoArray(ended, lane);
        }
    }
}
