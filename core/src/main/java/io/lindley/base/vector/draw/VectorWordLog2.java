package io.lindley.base.vector.draw;

import static io.lindley.base.vector.VectorLanes.INTS;
import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.allFloats;
import static io.lindley.base.vector.math.FloatLog2.MANTISSA;
import static io.lindley.base.vector.math.FloatLog2.ROOT_HALF_BITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.FloatLog2;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** It repeats the polynomial of VectorFloatLog2, because the JIT may decline to inline a shared method of that size. */
record VectorWordLog2(WordLog2 kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        long[] draws = kernel.draws();
        float[] logs = kernel.logs().x();
        FloatVector c1 = allFloats(FloatLog2.C1);
        FloatVector c2 = allFloats(FloatLog2.C2);
        FloatVector c3 = allFloats(FloatLog2.C3);
        FloatVector c4 = allFloats(FloatLog2.C4);
        FloatVector c5 = allFloats(FloatLog2.C5);
        FloatVector c6 = allFloats(FloatLog2.C6);
        FloatVector c7 = allFloats(FloatLog2.C7);
        FloatVector c8 = allFloats(FloatLog2.C8);
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int i = from; i < to; i += 2 * WIDTH) {
            IntVector word = LongVector.fromArray(LONGS, draws, i >> 1)
                    .reinterpretAsInts()
                    .lanewise(LSHR, 1)
                    .sub(WordLog2.EDGE);
            least = least.min(word);
            IntVector centred = word.convert(I2F, 0).reinterpretAsInts().sub(WordLog2.CENTRE);
            FloatVector f = centred.and(MANTISSA)
                    .add(ROOT_HALF_BITS)
                    .reinterpretAsFloats()
                    .sub(1);
            FloatVector p = f.fma(c8, c7)
                    .fma(f, c6)
                    .fma(f, c5)
                    .fma(f, c4)
                    .fma(f, c3)
                    .fma(f, c2)
                    .fma(f, c1);
            p.fma(f, (FloatVector) centred.lanewise(ASHR, 23).convert(I2F, 0)).intoArray(logs, i);
        }
        kernel.least()[0] = least.reduceLanes(VectorOperators.MIN);
    }
}
