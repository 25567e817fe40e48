package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorSortPairs(SortPairs kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] low = kernel.low();
        double[] high = kernel.high();
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector one = load(low, i);
            DoubleVector other = load(high, i);
            lower(one, other).intoArray(low, i);
            raise(one, other).intoArray(high, i);
        }
    }
}
