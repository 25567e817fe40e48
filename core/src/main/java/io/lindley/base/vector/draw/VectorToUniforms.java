package io.lindley.base.vector.draw;

import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Elementary;
import jdk.incubator.vector.LongVector;

record VectorToUniforms(ToUniforms kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        long[] draws = kernel.cursor().draws;
        double[] target = kernel.cursor().target;
        int offset = kernel.cursor().offset;
        for (int i = from; i < to; i += WIDTH) {
            LongVector.fromArray(LONGS, draws, i)
                    .lanewise(LSHR, 12)
                    .or(Elementary.ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(1 - 0x1p-53)
                    .intoArray(target, offset + i);
        }
    }
}
