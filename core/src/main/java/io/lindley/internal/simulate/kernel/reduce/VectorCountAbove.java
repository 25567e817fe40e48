package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.onesBelow;

import io.lindley.base.vector.Stage;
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
