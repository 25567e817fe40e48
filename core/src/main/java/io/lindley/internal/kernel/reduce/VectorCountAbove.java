package io.lindley.internal.kernel.reduce;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.onesBelow;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorCountAbove(CountAbove kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] keys = kernel.keys();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector level = load(kernel.level(), lane);
            DoubleVector above = all(0);
            for (int i = from + lane; i < to; i += LANES) {
                above = above.add(onesBelow(level, load(keys, i)));
            }
            above.intoArray(kernel.count(), lane);
        }
    }
}
