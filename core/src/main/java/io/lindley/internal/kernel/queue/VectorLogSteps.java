package io.lindley.internal.kernel.queue;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorLogSteps(LogSteps kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] work = kernel.work();
        double[] lastEmpty = kernel.lastEmpty();
        StepLog log = kernel.log();
        System.arraycopy(elapsed, from, log.elapsed, StepLog.index(log.written), to - from);
        System.arraycopy(sizes, from, log.sizes, StepLog.index(log.written), to - from);
        for (int row = from; row < to; row += LANES) {
            DoubleVector position = all((double) (log.written + row - from));
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                DoubleVector left = load(work, lane).sub(load(elapsed, row + lane));
                VectorMask<Double> busy = all(0).lt(left);
                all(0).blend(left, busy).add(load(sizes, row + lane)).intoArray(work, lane);
                position.blend(load(lastEmpty, lane), busy).intoArray(lastEmpty, lane);
            }
        }
    }
}
