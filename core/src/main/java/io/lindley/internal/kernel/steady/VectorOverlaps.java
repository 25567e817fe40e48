package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.DOUBLES;
import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.positivePart;

import io.lindley.internal.kernel.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * A slot alone is one long chain of dependent operations, so a pass takes four slots where it need not count arrivals.
 * Within a pass, a time that is negative stands for 0.
 */
final class VectorOverlaps implements Stage {
    private final Overlaps kernel;
    private final Stage oneSlot = this::oneSlot;
    private final Stage fourSlots = this::fourSlots;

    /** What the slots of a pass end with: their times, and twice their sums. */
    private final double[] times = new double[4 * WIDTH];

    private final double[] sums = new double[4 * WIDTH];
    private final Stage keep = this::keep;

    /** Where the first slot of the pass begins. */
    private int at;

    private boolean passesOn;

    VectorOverlaps(Overlaps kernel) {
        this.kernel = kernel;
    }

    @Override
    public void run(int from, int to) {
        int uncounted = kernel.counted() * LANES;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            at = lane;
            do {
                int slots = at < uncounted ? 1 : 4;
                Stage.call(slots == 1 ? oneSlot : fourSlots, from, to);
                Stage.call(keep, 0, slots);
            } while (passesOn);
        }
    }

    private void oneSlot(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] stays = kernel.stays();
        DoubleVector zero = all(0);
        DoubleVector one = all(1);
        DoubleVector time = load(kernel.left(), at);
        DoubleVector found = load(kernel.finding(), at);
        DoubleVector sum = zero;
        for (int i = from + (at & (LANES - 1)); i < to; i += LANES) {
            DoubleVector held = time.sub(load(elapsed, i));
            DoubleVector stay = load(stays, i);
            found = found.add(zero.blend(one, zero.lt(held)));
            VectorMask<Double> swap = held.lt(stay);
            time = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            sum = sum.add(stay.add(stay.abs()));
            stay.intoArray(stays, i);
        }
        found.intoArray(kernel.finding(), at);
        time.intoArray(times, 0);
        sum.intoArray(sums, 0);
    }

    /** In a method this large the JIT inlines only what the Vector API forces it to, so it calls no helper. */
    private void fourSlots(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] stays = kernel.stays();
        double[] left = kernel.left();
        DoubleVector time0 = DoubleVector.fromArray(DOUBLES, left, at);
        DoubleVector time1 = DoubleVector.fromArray(DOUBLES, left, at + LANES);
        DoubleVector time2 = DoubleVector.fromArray(DOUBLES, left, at + 2 * LANES);
        DoubleVector time3 = DoubleVector.fromArray(DOUBLES, left, at + 3 * LANES);
        DoubleVector sum0 = DoubleVector.zero(DOUBLES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int i = from + (at & (LANES - 1)); i < to; i += LANES) {
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, elapsed, i);
            DoubleVector stay = DoubleVector.fromArray(DOUBLES, stays, i);

            DoubleVector held = time0.sub(gap);
            VectorMask<Double> swap = held.lt(stay);
            time0 = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            sum0 = sum0.add(stay.add(stay.abs()));

            held = time1.sub(gap);
            swap = held.lt(stay);
            time1 = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            sum1 = sum1.add(stay.add(stay.abs()));

            held = time2.sub(gap);
            swap = held.lt(stay);
            time2 = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            sum2 = sum2.add(stay.add(stay.abs()));

            held = time3.sub(gap);
            swap = held.lt(stay);
            time3 = held.blend(stay, swap);
            stay = stay.blend(held, swap);
            sum3 = sum3.add(stay.add(stay.abs()));
            stay.intoArray(stays, i);
        }
        time0.intoArray(times, 0);
        time1.intoArray(times, WIDTH);
        time2.intoArray(times, 2 * WIDTH);
        time3.intoArray(times, 3 * WIDTH);
        sum0.intoArray(sums, 0);
        sum1.intoArray(sums, WIDTH);
        sum2.intoArray(sums, 2 * WIDTH);
        sum3.intoArray(sums, 3 * WIDTH);
    }

    /** Writes back these slots of the pass, and moves on to the slot after them. */
    private void keep(int first, int end) {
        double[] left = kernel.left();
        double[] excess = kernel.excess();
        for (int slot = first; slot < end; slot++, at += LANES) {
            positivePart(load(times, slot * WIDTH)).intoArray(left, at);
            load(excess, at).add(load(sums, slot * WIDTH).mul(0.5)).intoArray(excess, at);
        }
        passesOn = all(0).lt(load(sums, (end - 1) * WIDTH).add(load(left, at))).anyTrue();
    }
}
