package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * A slot alone is one long chain of dependent operations, so a pass takes four slots where it need not count arrivals.
 * Each takes all the rows of the block and leaves its minima for the next, until nothing is left to pass on.
 * Times are compared by their bits. That misorders two negative ones, but both of those stand for nobody.
 */
final class VectorOverlaps implements Stage {
    private final Overlaps kernel;
    private final Stage oneSlot = this::oneSlot;
    private final Stage fourSlots = this::fourSlots;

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
                boolean counts = at < uncounted;
                Stage.call(counts ? oneSlot : fourSlots, from, to);
                at += counts ? LANES : 4 * LANES;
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
            time = raise(stay, held);
            stay = lower(stay, held);
            sum = sum.add(stay.add(stay.abs()));
            stay.intoArray(stays, i);
        }
        found.intoArray(kernel.finding(), at);
        time.intoArray(kernel.left(), at);
        DoubleVector.fromArray(DOUBLES, kernel.excess(), at).add(sum).intoArray(kernel.excess(), at);
        passesOn = zero.lt(sum).anyTrue()
                || zero.lt(DoubleVector.fromArray(DOUBLES, kernel.left(), at + LANES))
                        .anyTrue();
    }

    /** In a method this large the JIT inlines only what the Vector API forces it to, so it calls no helper. */
    private void fourSlots(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] stays = kernel.stays();
        double[] left = kernel.left();
        int at = this.at;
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
            LongVector stay = DoubleVector.fromArray(DOUBLES, stays, i).reinterpretAsLongs();

            LongVector held = time0.sub(gap).reinterpretAsLongs();
            time0 = held.max(stay).reinterpretAsDoubles();
            stay = stay.min(held);
            DoubleVector passed = stay.reinterpretAsDoubles();
            sum0 = sum0.add(passed.add(passed.abs()));

            held = time1.sub(gap).reinterpretAsLongs();
            time1 = held.max(stay).reinterpretAsDoubles();
            stay = stay.min(held);
            passed = stay.reinterpretAsDoubles();
            sum1 = sum1.add(passed.add(passed.abs()));

            held = time2.sub(gap).reinterpretAsLongs();
            time2 = held.max(stay).reinterpretAsDoubles();
            stay = stay.min(held);
            passed = stay.reinterpretAsDoubles();
            sum2 = sum2.add(passed.add(passed.abs()));

            held = time3.sub(gap).reinterpretAsLongs();
            time3 = held.max(stay).reinterpretAsDoubles();
            stay = stay.min(held);
            passed = stay.reinterpretAsDoubles();
            sum3 = sum3.add(passed.add(passed.abs()));
            passed.intoArray(stays, i);
        }
        time0.intoArray(left, at);
        time1.intoArray(left, at + LANES);
        time2.intoArray(left, at + 2 * LANES);
        time3.intoArray(left, at + 3 * LANES);
        double[] excess = kernel.excess();
        DoubleVector.fromArray(DOUBLES, excess, at).add(sum0).intoArray(excess, at);
        DoubleVector.fromArray(DOUBLES, excess, at + LANES).add(sum1).intoArray(excess, at + LANES);
        DoubleVector.fromArray(DOUBLES, excess, at + 2 * LANES).add(sum2).intoArray(excess, at + 2 * LANES);
        DoubleVector.fromArray(DOUBLES, excess, at + 3 * LANES).add(sum3).intoArray(excess, at + 3 * LANES);
        DoubleVector next = DoubleVector.fromArray(DOUBLES, left, at + 4 * LANES);
        passesOn = DoubleVector.zero(DOUBLES).lt(sum3.add(next.add(next.abs()))).anyTrue();
    }
}
