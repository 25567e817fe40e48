package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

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
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector left = load(work, lane);
            DoubleVector emptied = load(lastEmpty, lane);
            DoubleVector position = all((double) log.written);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector found = positivePart(left.sub(load(elapsed, i)));
                emptied = position.blend(emptied, all(0).lt(found));
                left = found.add(load(sizes, i));
                position = position.add(all(LANES));
            }
            left.intoArray(work, lane);
            emptied.intoArray(lastEmpty, lane);
        }
    }
}
