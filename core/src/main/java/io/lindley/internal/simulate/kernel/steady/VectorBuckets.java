package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.INTS;
import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/** A value's two indices are the halves of one long. The bounds are applied to ints, which takes one instruction each. */
final class VectorBuckets implements Stage {
    private static final int ROW_BITS = Integer.numberOfTrailingZeros(LANES);

    private final Buckets kernel;

    /** For each lane, 0 and the index of its first coarse counter. */
    private final int[] firsts = new int[2 * LANES];

    VectorBuckets(Buckets kernel) {
        this.kernel = kernel;
        for (int lane = 0; lane < LANES; lane++) {
            firsts[2 * lane + 1] = kernel.coarseCounter(0, lane);
        }
    }

    @Override
    public void run(int from, int to) {
        double[] values = kernel.values();
        int[] counters = kernel.counters();
        int droppedBits = kernel.droppedBits();
        int coarseness = kernel.coarseness();
        IntVector offset = IntVector.broadcast(INTS, kernel.offset());
        IntVector last = IntVector.broadcast(INTS, kernel.lastBucket());
        IntVector one = IntVector.broadcast(INTS, 1);
        LongVector roundUp = LongVector.broadcast(LONGS, (1L << coarseness) - 1);
        LongVector lowHalf = LongVector.broadcast(LONGS, 0xffffffffL);
        for (int i = from; i < to; i += WIDTH) {
            IntVector bits = load(values, i)
                    .reinterpretAsLongs()
                    .lanewise(LSHR, droppedBits)
                    .reinterpretAsInts();
            LongVector fine = bits.sub(offset)
                    .max(bits.min(one))
                    .min(last)
                    .reinterpretAsLongs()
                    .and(lowHalf);
            fine.add(roundUp)
                    .lanewise(LSHR, coarseness)
                    .lanewise(LSHL, Integer.SIZE + ROW_BITS)
                    .or(fine)
                    .reinterpretAsInts()
                    .add(IntVector.fromArray(INTS, firsts, 2 * (i & (LANES - 1))))
                    .intoArray(counters, 2 * i);
        }
    }
}
