package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.withSignOf;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorStartTimes(StartTimes kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] waits = kernel.waits();
        double[] keys = kernel.window().keys;
        int shift = kernel.window().filled - from;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector clock = load(kernel.clock(), lane);
            for (int i = from + lane; i < to; i += LANES) {
                clock = clock.add(load(elapsed, i));
                withSignOf(load(sizes, i), clock.add(load(waits, i))).intoArray(keys, shift + i);
            }
            clock.intoArray(kernel.clock(), lane);
        }
    }
}
