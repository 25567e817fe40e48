package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.DOUBLES;
import static io.lindley.internal.kernel.VectorLanes.WIDTH;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The pass is too large for the JIT to inline helpers into it, so it calls the Vector API alone. */
final class VectorLifoSojourns implements Stage {
    private final LifoSojourns kernel;
    private final VectorSlots depths;
    private final Stage passes = this::passes;

    VectorLifoSojourns(LifoSojourns kernel) {
        this.kernel = kernel;
        depths = new VectorSlots(kernel.slots());
    }

    @Override
    public void run(int from, int to) {
        depths.run(passes, from, to);
    }

    private void passes(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] sojourns = kernel.sojourns();
        double[] left = kernel.slots().left();
        double[] ages = kernel.slots().ages();
        double[] occupied = kernel.slots().occupied();
        boolean timed = kernel.slots().timed();
        int[] last = depths.last;
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, elapsed, i);
            // The size goes on to each slot up to the first that is free, and is 0 after that.
            DoubleVector size = DoubleVector.fromArray(DOUBLES, sizes, i).abs();
            DoubleVector sojourn = zero;
            int end = last[i - from];
            for (int at = i - from; at <= end; at += LANES) {
                DoubleVector time = DoubleVector.fromArray(DOUBLES, left, at);
                VectorMask<Double> stays = gap.lt(time);
                DoubleVector stay = time.blend(gap, stays);
                time.sub(stay).add(size).intoArray(left, at);
                if (timed) {
                    DoubleVector.fromArray(DOUBLES, occupied, at).add(stay).intoArray(occupied, at);
                }
                DoubleVector age = DoubleVector.fromArray(DOUBLES, ages, at).add(stay);
                DoubleVector passedOn = zero.blend(size, stays);
                DoubleVector given = zero.blend(age, passedOn.lt(size));
                age.sub(given).intoArray(ages, at);
                sojourn = sojourn.add(given);
                size = passedOn;
            }
            sojourn.intoArray(sojourns, i);
        }
    }
}
