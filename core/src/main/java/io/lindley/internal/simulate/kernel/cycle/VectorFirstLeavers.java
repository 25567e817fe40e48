package io.lindley.internal.simulate.kernel.cycle;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.min;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorFirstLeavers(FirstLeavers kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] sizes = kernel.sizes();
        double[] sharers = kernel.sharers();
        double[] leasts = kernel.least();
        double[] times = kernel.time();
        double[] ended = kernel.ended();
        double stretch = kernel.stretch();
        double sharing = kernel.sharing();
        double origin = kernel.origin();
        // Under LIFO the customer in service is put out of the running.
        double handicap = sharing > 0 ? 0 : FirstLeavers.NOBODY;
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector gap = load(gaps, i);
            DoubleVector least = load(leasts, lane);
            DoubleVector time = load(times, lane);
            DoubleVector present = load(sharers, lane);
            DoubleVector count = raise(present, all(1));
            DoubleVector needed = least.mul(count);
            VectorMask<Double> goesOn = gap.mul(stretch).lt(needed);
            DoubleVector next = min(load(sizes, i), least.sub(gap.div(count)).add(handicap));
            DoubleVector departure = time.add(needed);
            DoubleVector zero = all(0);
            departure.blend(zero, goesOn).intoArray(gaps, i);
            departure.sub(origin).blend(zero, goesOn).intoArray(sizes, i);
            zero.blend(present.add(sharing), goesOn).intoArray(sharers, lane);
            all(FirstLeavers.NOBODY).blend(next, goesOn).intoArray(leasts, lane);
            zero.blend(time.add(gap), goesOn).intoArray(times, lane);
            load(ended, lane).add(all(1).blend(zero, goesOn)).intoArray(ended, lane);
        }
    }
}
