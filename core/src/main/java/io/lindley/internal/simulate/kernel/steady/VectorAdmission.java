package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * One loop does all of a step, since a call for each row would cost more than the row. It is too large for the JIT to
 * inline helpers into it, so it calls the Vector API alone. Times are compared by their bits.
 */
record VectorAdmission(Admission kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.servers().elapsed();
        double[] sizes = kernel.servers().sizes();
        double[] waits = kernel.servers().waits();
        double[] untilFree = kernel.servers().untilFree();
        KieferWolfowitz places = kernel.places();
        double[] untilPlace = places == null ? untilFree : places.untilFree();
        double[] stays = kernel.stays();
        long[] lost = kernel.lost();
        long[] abandoned = kernel.abandoned();
        boolean bounded = places != null;
        boolean impatient = kernel.impatient();
        int lastServer = untilFree.length - LANES;
        int lastPlace = untilPlace.length - LANES;
        LongVector none = LongVector.zero(LONGS);
        LongVector every = LongVector.broadcast(LONGS, -1);
        LongVector busy = none;
        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, elapsed, i);
            busy = busy.add(gap.sub(DoubleVector.fromArray(DOUBLES, untilFree, lastServer + lane))
                    .reinterpretAsLongs()
                    .lanewise(LSHR, 63));
            LongVector waitBits = DoubleVector.fromArray(DOUBLES, untilFree, lane)
                    .sub(gap)
                    .reinterpretAsLongs()
                    .max(none);
            DoubleVector wait = waitBits.reinterpretAsDoubles();
            DoubleVector size = DoubleVector.fromArray(DOUBLES, sizes, i);

            // Each refusal is 1 or 0. Adding it to a mask of all bits clears that mask.
            LongVector served = every;
            LongVector stay = none;
            if (bounded) {
                LongVector full = gap.sub(DoubleVector.fromArray(DOUBLES, untilPlace, lane))
                        .reinterpretAsLongs()
                        .lanewise(LSHR, 63);
                LongVector.fromArray(LONGS, lost, lane).add(full).intoArray(lost, lane);
                served = served.add(full);
            }
            if (impatient) {
                LongVector patience = DoubleVector.fromArray(DOUBLES, stays, i).reinterpretAsLongs();
                LongVector givesUp = patience.sub(waitBits).lanewise(LSHR, 63).and(served);
                LongVector.fromArray(LONGS, abandoned, lane).add(givesUp).intoArray(abandoned, lane);
                served = served.add(givesUp);
                stay = patience.and(none.sub(givesUp));
            }
            size = size.reinterpretAsLongs().and(served).reinterpretAsDoubles();
            size.intoArray(sizes, i);
            stay = stay.or(wait.add(size).reinterpretAsLongs().and(served));
            stay.reinterpretAsDoubles().intoArray(stays, i);
            waitBits = waitBits.and(served);
            if (bounded) {
                LongVector freed = DoubleVector.fromArray(DOUBLES, untilPlace, lane)
                        .sub(gap)
                        .reinterpretAsLongs()
                        .max(stay);
                for (int at = lane; at < lastPlace; at += LANES) {
                    LongVector next = DoubleVector.fromArray(DOUBLES, untilPlace, at + LANES)
                            .sub(gap)
                            .reinterpretAsLongs();
                    freed.min(next).reinterpretAsDoubles().intoArray(untilPlace, at);
                    freed = freed.max(next);
                }
                freed.reinterpretAsDoubles().intoArray(untilPlace, lastPlace + lane);
            }
            waitBits.reinterpretAsDoubles().intoArray(waits, i);
            LongVector departure = wait.add(size).reinterpretAsLongs();
            for (int at = lane; at < lastServer; at += LANES) {
                LongVector next = DoubleVector.fromArray(DOUBLES, untilFree, at + LANES)
                        .sub(gap)
                        .reinterpretAsLongs();
                departure.min(next).reinterpretAsDoubles().intoArray(untilFree, at);
                departure = departure.max(next);
            }
            departure.reinterpretAsDoubles().intoArray(untilFree, lastServer + lane);
        }
        kernel.servers().emptyings()[0] += to - from - busy.reduceLanes(ADD);
    }
}
