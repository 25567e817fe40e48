package io.lindley.internal.kernel.queue;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.positivePart;
import static io.lindley.internal.kernel.VectorLanes.withSignOf;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorDepartureTimes(DepartureTimes kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] works = kernel.work();
        double[] clocks = kernel.clock();
        double[] keys = kernel.window().keys;
        int shift = kernel.window().filled - from;
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector time = load(elapsed, i);
            DoubleVector size = load(sizes, i);
            DoubleVector work = positivePart(load(works, lane).sub(time)).add(size);
            DoubleVector clock = load(clocks, lane).add(time);
            work.intoArray(works, lane);
            clock.intoArray(clocks, lane);
            withSignOf(size, clock.add(work)).intoArray(keys, shift + i);
        }
    }
}
