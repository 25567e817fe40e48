package io.lindley.base.vector.draw;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

record VectorLocate(Locate kernel) implements Stage {
    private static final int HALF_SHIFT = Integer.numberOfTrailingZeros(Locate.UPPER_HALF);

    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        long[] pieces = kernel.pieces();
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector belowHalf = all(0.5).sub(load(x, i));
            LongVector distance = all(0.5).sub(belowHalf.abs()).reinterpretAsLongs();
            LongVector half = belowHalf.reinterpretAsLongs().lanewise(LSHR, 63).lanewise(LSHL, HALF_SHIFT);
            distance.lanewise(LSHR, 48).sub(Locate.FIRST).add(half).intoArray(pieces, i);
            distance.lanewise(LSHL, 16)
                    .lanewise(LSHR, 12)
                    .or(Locate.TWO_BITS)
                    .reinterpretAsDoubles()
                    .sub(3)
                    .intoArray(x, i);
        }
    }
}
