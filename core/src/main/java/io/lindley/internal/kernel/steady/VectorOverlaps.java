package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.ones;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** A pass takes two slots, since each alone is one long chain of dependent operations. */
final class VectorOverlaps implements Stage {
    private final Overlaps kernel;
    private final Stage pass = this::pass;

    /** Where the first of the two slots in hand begins. */
    private int at;

    private boolean passesOn;

    VectorOverlaps(Overlaps kernel) {
        this.kernel = kernel;
    }

    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            at = lane;
            do {
                Stage.call(pass, from, to);
                at += 2 * LANES;
            } while (passesOn);
        }
    }

    private void pass(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] stays = kernel.stays();
        int first = at;
        int second = first + LANES;
        DoubleVector zero = all(0);
        DoubleVector time = load(kernel.left(), first);
        DoubleVector nextTime = load(kernel.left(), second);
        DoubleVector sum = zero;
        DoubleVector nextSum = zero;
        DoubleVector found = load(kernel.finding(), first);
        DoubleVector nextFound = load(kernel.finding(), second);
        for (int i = from + (first & (LANES - 1)); i < to; i += LANES) {
            DoubleVector gap = load(elapsed, i);
            DoubleVector stay = load(stays, i);
            VectorMask<Double> present = gap.lt(time);
            DoubleVector held = zero.blend(time.sub(gap), present);
            VectorMask<Double> swap = held.lt(stay);
            time = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            sum = sum.add(stay);
            found = found.add(ones(present));

            present = gap.lt(nextTime);
            held = zero.blend(nextTime.sub(gap), present);
            swap = held.lt(stay);
            nextTime = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            nextSum = nextSum.add(stay);
            nextFound = nextFound.add(ones(present));
            stay.intoArray(stays, i);
        }
        time.intoArray(kernel.left(), first);
        nextTime.intoArray(kernel.left(), second);
        found.intoArray(kernel.finding(), first);
        nextFound.intoArray(kernel.finding(), second);
        load(kernel.excess(), first).add(sum).intoArray(kernel.excess(), first);
        load(kernel.excess(), second).add(nextSum).intoArray(kernel.excess(), second);
        passesOn = zero.lt(nextSum.add(load(kernel.left(), second + LANES))).anyTrue();
    }
}
