package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** Lanes that are far from their horizon only add up their gaps. */
final class VectorClip implements Stage {
    private final Clip kernel;
    private final Stage cut = this::cut;
    private int lane;

    VectorClip(Clip kernel) {
        this.kernel = kernel;
    }

    @Override
    public void run(int from, int to) {
        double[] gaps = kernel.gaps();
        int rows = (to - from) / LANES;
        for (int first = 0; first < LANES; first += WIDTH) {
            DoubleVector left = load(kernel.remaining(), first);
            for (int i = from + first; i < to; i += LANES) {
                left = left.sub(load(gaps, i));
            }
            if (left.lt(0).anyTrue()) {
                lane = first;
                Stage.call(cut, from, to);
            } else {
                left.intoArray(kernel.remaining(), first);
                load(kernel.arrivals(), first).add(rows).intoArray(kernel.arrivals(), first);
            }
        }
    }

    private void cut(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] sizes = kernel.sizes();
        DoubleVector left = load(kernel.remaining(), lane);
        DoubleVector arrivals = load(kernel.arrivals(), lane);
        for (int i = from + lane; i < to; i += LANES) {
            DoubleVector gap = load(gaps, i);
            VectorMask<Double> late = left.lt(gap);
            gap.blend(positivePart(left), late).intoArray(gaps, i);
            load(sizes, i).blend(all(Step.NO_JOB), late).intoArray(sizes, i);
            arrivals = arrivals.add(all(1).blend(all(0), late));
            left = left.sub(gap).blend(left, left.lt(0));
        }
        left.intoArray(kernel.remaining(), lane);
        arrivals.intoArray(kernel.arrivals(), lane);
    }
}
