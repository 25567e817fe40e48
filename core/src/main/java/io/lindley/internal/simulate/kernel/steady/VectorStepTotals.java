package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorStepTotals(StepTotals kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector time = load(kernel.time(), lane);
            DoubleVector work = load(kernel.work(), lane);
            for (int i = from + lane; i < to; i += LANES) {
                time = time.add(load(elapsed, i));
                work = work.add(load(sizes, i));
            }
            time.intoArray(kernel.time(), lane);
            work.intoArray(kernel.work(), lane);
        }
    }
}
