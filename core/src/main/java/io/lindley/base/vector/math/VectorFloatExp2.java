package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.FLOATS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.allFloats;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.FloatVector;

record VectorFloatExp2(FloatExp2 kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        float[] x = kernel.x();
        FloatVector high = allFloats(kernel.factorHigh());
        FloatVector low = allFloats(kernel.factorLow());
        FloatVector one = allFloats(1);
        FloatVector c1 = allFloats(FloatExp2.C1);
        FloatVector c2 = allFloats(FloatExp2.C2);
        FloatVector c3 = allFloats(FloatExp2.C3);
        FloatVector c4 = allFloats(FloatExp2.C4);
        FloatVector c5 = allFloats(FloatExp2.C5);
        FloatVector c6 = allFloats(FloatExp2.C6);
        for (int i = from; i < to; i += 2 * WIDTH) {
            FloatVector value = FloatVector.fromArray(FLOATS, x, i);
            FloatVector y = value.fma(high, value.mul(low));
            FloatVector shifted = y.add(FloatExp2.ROUNDER);
            FloatVector r = y.sub(shifted.sub(FloatExp2.ROUNDER));
            FloatVector p =
                    r.fma(c6, c5).fma(r, c4).fma(r, c3).fma(r, c2).fma(r, c1).fma(r, one);
            p.reinterpretAsInts()
                    .add(shifted.reinterpretAsInts().lanewise(LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(x, i);
        }
    }
}
