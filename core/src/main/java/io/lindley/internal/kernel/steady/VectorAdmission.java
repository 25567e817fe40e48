package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.positivePart;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** Two loops, since one would be too large for the JIT to keep its vectors in registers. */
final class VectorAdmission implements Stage {
    private final Admission kernel;
    private final Stage[] stages;

    VectorAdmission(Admission kernel) {
        this.kernel = kernel;
        Stage offer = kernel.bounded() ? this::turnAway : this::offerWaits;
        stages = kernel.impatient() ? new Stage[] {offer, this::loseImpatient} : new Stage[] {offer};
    }

    @Override
    public void run(int from, int to) {
        Stage.call(stages, from, to);
    }

    private void offerWaits(int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            positivePart(load(kernel.untilFree(), i - from).sub(load(kernel.elapsed(), i)))
                    .intoArray(kernel.waits(), i);
        }
    }

    /** One who is lost becomes a customer with no wait and no size. */
    private void turnAway(int from, int to) {
        double[] sizes = kernel.sizes();
        double[] lost = kernel.lost();
        boolean isLast = !kernel.impatient();
        DoubleVector zero = all(0);
        DoubleVector one = all(1);
        for (int i = from; i < to; i += WIDTH) {
            int lane = i - from;
            DoubleVector gap = load(kernel.elapsed(), i);
            DoubleVector wait = positivePart(load(kernel.untilFree(), lane).sub(gap));
            DoubleVector size = load(sizes, i);
            DoubleVector count = load(lost, lane);
            VectorMask<Double> full = gap.lt(load(kernel.untilPlace(), lane));
            count.add(zero.blend(one, full)).intoArray(lost, lane);
            wait.blend(zero, full).intoArray(kernel.waits(), i);
            size.blend(zero, full).intoArray(sizes, i);
            if (isLast) {
                wait.add(size).blend(zero, full).intoArray(kernel.patiences(), i);
            }
        }
    }

    private void loseImpatient(int from, int to) {
        double[] sizes = kernel.sizes();
        double[] waits = kernel.waits();
        double[] patiences = kernel.patiences();
        double[] abandoned = kernel.abandoned();
        DoubleVector zero = all(0);
        DoubleVector one = all(1);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector patience = load(patiences, i);
            DoubleVector wait = load(waits, i);
            DoubleVector size = load(sizes, i);
            DoubleVector count = load(abandoned, i - from);
            VectorMask<Double> givesUp = patience.lt(wait);
            count.add(zero.blend(one, givesUp)).intoArray(abandoned, i - from);
            wait.blend(zero, givesUp).intoArray(waits, i);
            size.blend(zero, givesUp).intoArray(sizes, i);
            wait.add(size).blend(patience, givesUp).intoArray(patiences, i);
        }
    }
}
