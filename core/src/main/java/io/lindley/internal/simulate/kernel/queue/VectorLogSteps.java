package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** Takes two vectors of lanes at a time, since each step must wait for the one before it. */
record VectorLogSteps(LogSteps kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        StepLog log = kernel.log();
        System.arraycopy(elapsed, from, log.elapsed, StepLog.index(log.written), to - from);
        System.arraycopy(sizes, from, log.sizes, StepLog.index(log.written), to - from);
        DoubleVector zero = DoubleVector.broadcast(DOUBLES, 0);
        DoubleVector row = DoubleVector.broadcast(DOUBLES, LANES);
        DoubleVector first = DoubleVector.broadcast(DOUBLES, (double) log.written);
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            DoubleVector work = DoubleVector.fromArray(DOUBLES, kernel.work(), lane);
            DoubleVector work2 = DoubleVector.fromArray(DOUBLES, kernel.work(), lane + WIDTH);
            DoubleVector emptied = DoubleVector.fromArray(DOUBLES, kernel.lastEmpty(), lane);
            DoubleVector emptied2 = DoubleVector.fromArray(DOUBLES, kernel.lastEmpty(), lane + WIDTH);
            DoubleVector position = first;
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector left = work.sub(DoubleVector.fromArray(DOUBLES, elapsed, i));
                DoubleVector left2 = work2.sub(DoubleVector.fromArray(DOUBLES, elapsed, i + WIDTH));
                VectorMask<Double> busy = zero.lt(left);
                VectorMask<Double> busy2 = zero.lt(left2);
                emptied = position.blend(emptied, busy);
                emptied2 = position.blend(emptied2, busy2);
                work = zero.blend(left, busy).add(DoubleVector.fromArray(DOUBLES, sizes, i));
                work2 = zero.blend(left2, busy2).add(DoubleVector.fromArray(DOUBLES, sizes, i + WIDTH));
                position = position.add(row);
            }
            work.intoArray(kernel.work(), lane);
            work2.intoArray(kernel.work(), lane + WIDTH);
            emptied.intoArray(kernel.lastEmpty(), lane);
            emptied2.intoArray(kernel.lastEmpty(), lane + WIDTH);
        }
    }
}
