package io.lindley.internal.simulate.kernel.cycle;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorCycleWaits(CycleWaits kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] sizes = kernel.sizes();
        double[] found = kernel.found();
        double[] ended = kernel.ended();
        double[] time = kernel.time();
        double tie = kernel.tie();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector wait = load(found, lane);
            DoubleVector gap = load(gaps, i);
            DoubleVector sojourn = wait.add(load(sizes, i));
            DoubleVector left = sojourn.sub(gap);
            VectorMask<Double> goesOn = gap.mul(tie).lt(left);
            all(0).blend(left, goesOn).intoArray(found, lane);
            load(ended, lane).add(all(1).blend(all(0), goesOn)).intoArray(ended, lane);
            load(time, lane).add(gap).intoArray(time, lane);
            wait.intoArray(gaps, i);
            sojourn.intoArray(sizes, i);
        }
    }
}
