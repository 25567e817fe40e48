package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The passes are too large for the JIT to inline helpers into them, so they call the Vector API alone. */
final class VectorSharedSojourns implements Stage {
    private static final int ROW_BITS = Integer.numberOfTrailingZeros(LANES);

    private final SharedSojourns kernel;
    private final VectorSlots depths;
    private final Stage passes = this::passes;

    VectorSharedSojourns(SharedSojourns kernel) {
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
        double[] reciprocals = kernel.reciprocals();
        double[] left = kernel.slots().left();
        double[] ages = kernel.slots().ages();
        double[] occupied = kernel.slots().occupied();
        boolean timed = kernel.slots().timed();
        int[] last = depths.last;
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        LongVector none = zero.reinterpretAsLongs();
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
        for (int i = from; i < to; i += WIDTH) {
            int lane = i - from;
            int end = last[lane];
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, elapsed, i);
            LongVector gapBits = gap.reinterpretAsLongs();
            LongVector served = none;
            DoubleVector after = zero;
            DoubleVector sharers = DoubleVector.broadcast(DOUBLES, (double) (end >> ROW_BITS));
            for (int at = end - LANES; at >= 0; at -= LANES) {
                DoubleVector work = DoubleVector.fromArray(DOUBLES, left, at);
                DoubleVector stay = after.add(work.mul(sharers))
                        .reinterpretAsLongs()
                        .min(gapBits)
                        .reinterpretAsDoubles();
                DoubleVector.fromArray(DOUBLES, ages, at).add(stay).intoArray(ages, at);
                if (timed) {
                    DoubleVector.fromArray(DOUBLES, occupied, at).add(stay).intoArray(occupied, at);
                }
                DoubleVector share = gap.sub(after).mul(DoubleVector.broadcast(DOUBLES, reciprocals[at >> ROW_BITS]));
                served = served.max(share.reinterpretAsLongs());
                after = after.add(work);
                sharers = sharers.sub(one);
            }
            DoubleVector service = served.reinterpretAsDoubles();
            LongVector newWork = DoubleVector.fromArray(DOUBLES, sizes, i).reinterpretAsLongs();
            DoubleVector newAge = zero;
            for (int at = lane; at <= end; at += LANES) {
                LongVector work = DoubleVector.fromArray(DOUBLES, left, at)
                        .sub(service)
                        .reinterpretAsLongs()
                        .max(none);
                DoubleVector age = DoubleVector.fromArray(DOUBLES, ages, at);
                VectorMask<Double> swap = work.reinterpretAsDoubles().lt(newWork.reinterpretAsDoubles());
                work.max(newWork).reinterpretAsDoubles().intoArray(left, at);
                age.blend(newAge, swap).intoArray(ages, at);
                newWork = newWork.min(work);
                newAge = newAge.blend(age, swap);
            }
            newAge.intoArray(sojourns, i);
        }
    }
}
