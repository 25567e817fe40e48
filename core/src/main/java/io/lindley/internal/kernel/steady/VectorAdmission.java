package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.ones;
import static io.lindley.internal.kernel.VectorLanes.positivePart;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorAdmission(Admission kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] sizes = kernel.sizes();
        double[] patiences = kernel.patiences();
        double[] lost = kernel.lost();
        double[] abandoned = kernel.abandoned();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int i = from + lane;
            DoubleVector zero = all(0);
            DoubleVector gap = load(kernel.elapsed(), i);
            DoubleVector patience = load(patiences, i);
            VectorMask<Double> full = gap.lt(load(kernel.untilPlace(), lane));
            DoubleVector offered =
                    positivePart(load(kernel.untilFree(), lane).sub(gap)).blend(zero, full);
            VectorMask<Double> givesUp = patience.lt(offered);
            load(lost, lane).add(ones(full)).intoArray(lost, lane);
            load(abandoned, lane).add(ones(givesUp)).intoArray(abandoned, lane);
            DoubleVector wait = offered.blend(zero, givesUp);
            DoubleVector size = load(sizes, i).blend(zero, full).blend(zero, givesUp);
            wait.intoArray(kernel.waits(), i);
            size.intoArray(sizes, i);
            wait.add(size).blend(patience, givesUp).intoArray(patiences, i);
        }
    }
}
