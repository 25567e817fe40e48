package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

/** Takes two vectors of lanes at a time, since each step must wait for the one before it. */
record VectorFoundWork(FoundWork kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] keys = kernel.window().keys;
        double cap = kernel.cap();
        int shift = kernel.window().filled - from;
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            DoubleVector work = load(kernel.work(), lane);
            DoubleVector otherWork = load(kernel.work(), lane + WIDTH);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector found = positivePart(work.sub(load(elapsed, i)));
                DoubleVector otherFound = positivePart(otherWork.sub(load(elapsed, i + WIDTH)));
                found.intoArray(keys, shift + i);
                otherFound.intoArray(keys, shift + i + WIDTH);
                work = found.add(lower(all(cap), load(sizes, i)));
                otherWork = otherFound.add(lower(all(cap), load(sizes, i + WIDTH)));
            }
            work.intoArray(kernel.work(), lane);
            otherWork.intoArray(kernel.work(), lane + WIDTH);
        }
    }
}
