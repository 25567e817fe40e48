package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorStepTotals(StepTotals kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] untilFree = kernel.untilFree();
        double[] time = kernel.time();
        double[] work = kernel.work();
        double[] cycles = kernel.cycles();
        boolean timed = kernel.timed();
        int lastRow = untilFree.length - LANES;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector gap = load(elapsed, from + lane);
            if (timed) {
                load(time, lane).add(gap).intoArray(time, lane);
                load(work, lane).add(load(sizes, from + lane)).intoArray(work, lane);
            }
            DoubleVector opens = all(1).blend(all(0), gap.lt(load(untilFree, lastRow + lane)));
            load(cycles, lane).add(opens).intoArray(cycles, lane);
        }
    }
}
