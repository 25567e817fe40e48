package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorExcesses(Excesses kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] lows = kernel.lows();
        double[] highs = kernel.highs();
        double[] sums = kernel.sums();
        double level = kernel.level();
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector high = positivePart(load(highs, i).sub(level));
            DoubleVector low = positivePart(load(lows, i).sub(level));
            load(sums, lane).add(high.sub(low)).intoArray(sums, lane);
        }
    }
}
