package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** A pass over the servers is short, so it takes two vectors of lanes. It is too large for helpers to be inlined. */
record VectorKieferWolfowitz(KieferWolfowitz kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] untilFree = kernel.untilFree();
        double[] waits = kernel.waits();
        int lastRow = untilFree.length - LANES;
        LongVector none = LongVector.zero(LONGS);
        LongVector busy = none;
        for (int i = from; i < to; i += 2 * WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector time = DoubleVector.fromArray(DOUBLES, elapsed, i);
            DoubleVector time2 = DoubleVector.fromArray(DOUBLES, elapsed, i + WIDTH);
            busy = busy.add(time.sub(DoubleVector.fromArray(DOUBLES, untilFree, lastRow + lane))
                    .reinterpretAsLongs()
                    .lanewise(LSHR, 63));
            busy = busy.add(time2.sub(DoubleVector.fromArray(DOUBLES, untilFree, lastRow + lane + WIDTH))
                    .reinterpretAsLongs()
                    .lanewise(LSHR, 63));
            DoubleVector wait = DoubleVector.fromArray(DOUBLES, untilFree, lane)
                    .sub(time)
                    .reinterpretAsLongs()
                    .max(none)
                    .reinterpretAsDoubles();
            DoubleVector wait2 = DoubleVector.fromArray(DOUBLES, untilFree, lane + WIDTH)
                    .sub(time2)
                    .reinterpretAsLongs()
                    .max(none)
                    .reinterpretAsDoubles();
            wait.intoArray(waits, i);
            wait2.intoArray(waits, i + WIDTH);
            LongVector departure =
                    wait.add(DoubleVector.fromArray(DOUBLES, sizes, i)).reinterpretAsLongs();
            LongVector departure2 =
                    wait2.add(DoubleVector.fromArray(DOUBLES, sizes, i + WIDTH)).reinterpretAsLongs();
            for (int at = lane; at < lastRow; at += LANES) {
                LongVector next = DoubleVector.fromArray(DOUBLES, untilFree, at + LANES)
                        .sub(time)
                        .reinterpretAsLongs();
                LongVector next2 = DoubleVector.fromArray(DOUBLES, untilFree, at + LANES + WIDTH)
                        .sub(time2)
                        .reinterpretAsLongs();
                departure.min(next).reinterpretAsDoubles().intoArray(untilFree, at);
                departure2.min(next2).reinterpretAsDoubles().intoArray(untilFree, at + WIDTH);
                departure = departure.max(next);
                departure2 = departure2.max(next2);
            }
            departure.reinterpretAsDoubles().intoArray(untilFree, lastRow + lane);
            departure2.reinterpretAsDoubles().intoArray(untilFree, lastRow + lane + WIDTH);
        }
        kernel.emptyings()[0] += to - from - busy.reduceLanes(ADD);
    }
}
