package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.FLOATS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.allFloats;
import static io.lindley.base.vector.math.FloatLog2.MANTISSA;
import static io.lindley.base.vector.math.FloatLog2.ROOT_HALF_BITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

record VectorFloatLog2(FloatLog2 kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        float[] x = kernel.x();
        FloatVector c1 = allFloats(FloatLog2.C1);
        FloatVector c2 = allFloats(FloatLog2.C2);
        FloatVector c3 = allFloats(FloatLog2.C3);
        FloatVector c4 = allFloats(FloatLog2.C4);
        FloatVector c5 = allFloats(FloatLog2.C5);
        FloatVector c6 = allFloats(FloatLog2.C6);
        FloatVector c7 = allFloats(FloatLog2.C7);
        FloatVector c8 = allFloats(FloatLog2.C8);
        for (int i = from; i < to; i += 2 * WIDTH) {
            IntVector centred = FloatVector.fromArray(FLOATS, x, i)
                    .abs()
                    .reinterpretAsInts()
                    .sub(ROOT_HALF_BITS);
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
            p.fma(f, (FloatVector) centred.lanewise(ASHR, 23).convert(I2F, 0)).intoArray(x, i);
        }
    }
}
