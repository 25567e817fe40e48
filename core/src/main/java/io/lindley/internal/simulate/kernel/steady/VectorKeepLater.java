package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorKeepLater(KeepLater kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] left = kernel.left();
        double[] sizes = kernel.sizes();
        double[] newLeft = kernel.newLeft();
        double[] newSizes = kernel.newSizes();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector held = positivePart(load(left, lane).sub(load(kernel.elapsed(), from + lane)));
            DoubleVector size = load(sizes, lane);
            DoubleVector newTime = load(newLeft, lane);
            DoubleVector newSize = load(newSizes, lane);
            VectorMask<Double> swap = held.lt(newTime);
            held.blend(newTime, swap).intoArray(left, lane);
            size.blend(newSize, swap).intoArray(sizes, lane);
            newTime.blend(held, swap).intoArray(newLeft, lane);
            newSize.blend(size, swap).intoArray(newSizes, lane);
        }
    }
}
