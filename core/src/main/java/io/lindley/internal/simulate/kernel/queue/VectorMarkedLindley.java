package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorMarkedLindley(MarkedLindley kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector work = load(kernel.work(), lane);
            DoubleVector jobs = load(kernel.jobs(), lane);
            DoubleVector ahead = load(kernel.draws(), lane).mul(jobs).sub(load(kernel.jobsSeen(), lane));
            jobs.intoArray(kernel.jobsSeen(), lane);
            DoubleVector markedSize = load(kernel.markedSize(), lane);
            DoubleVector idle = load(kernel.idleSinceMark(), lane);
            DoubleVector largest = load(kernel.largest(), lane);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector size = load(sizes, i);
                DoubleVector drained = work.sub(load(elapsed, i));
                DoubleVector found = positivePart(drained);
                VectorMask<Double> marks = all(0).lt(ahead);
                work = found.add(size);
                idle = idle.add(found.sub(drained)).blend(all(0), marks);
                ahead = ahead.sub(all(1));
                markedSize = markedSize.blend(size, marks);
                largest = raise(largest, size);
            }
            work.intoArray(kernel.work(), lane);
            markedSize.intoArray(kernel.markedSize(), lane);
            idle.intoArray(kernel.idleSinceMark(), lane);
            largest.intoArray(kernel.largest(), lane);
        }
    }
}
