package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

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
        LongVector none = LongVector.zero(LONGS);
        LongVector every = LongVector.broadcast(LONGS, -1);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, elapsed, i);
            LongVector size = DoubleVector.fromArray(DOUBLES, sizes, i).abs().reinterpretAsLongs();
            // All bits are set in the lanes whose newcomer has not yet come to a vacant slot.
            LongVector seeking = none.sub(none.sub(size).lanewise(LSHR, 63));
            LongVector sojourn = none;
            int end = last[i - from];
            for (int at = i - from; at <= end; at += LANES) {
                DoubleVector time = DoubleVector.fromArray(DOUBLES, left, at);
                DoubleVector stay =
                        time.reinterpretAsLongs().min(gap.reinterpretAsLongs()).reinterpretAsDoubles();
                LongVector vacant =
                        gap.sub(time).reinterpretAsLongs().lanewise(LSHR, 63).add(every);
                time.sub(stay).add(size.and(seeking).reinterpretAsDoubles()).intoArray(left, at);
                if (timed) {
                    DoubleVector.fromArray(DOUBLES, occupied, at).add(stay).intoArray(occupied, at);
                }
                LongVector age =
                        DoubleVector.fromArray(DOUBLES, ages, at).add(stay).reinterpretAsLongs();
                LongVector taken = seeking.and(vacant);
                LongVector given = age.and(taken);
                age.sub(given).reinterpretAsDoubles().intoArray(ages, at);
                sojourn = sojourn.or(given);
                seeking = seeking.sub(taken);
            }
            sojourn.reinterpretAsDoubles().intoArray(sojourns, i);
        }
    }
}
