package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorExp2(Exp2 kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double factor = kernel.factor();
        DoubleVector c0 = all(factor);
        DoubleVector c1 = all(factor * Exp2.C1);
        DoubleVector c2 = all(factor * Exp2.C2);
        DoubleVector c3 = all(factor * Exp2.C3);
        DoubleVector c4 = all(factor * Exp2.C4);
        DoubleVector c5 = all(factor * Exp2.C5);
        DoubleVector c6 = all(factor * Exp2.C6);
        DoubleVector c7 = all(factor * Exp2.C7);
        DoubleVector c8 = all(factor * Exp2.C8);
        DoubleVector c9 = all(factor * Exp2.C9);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector shifted = value.add(Elementary.ROUNDER);
            DoubleVector r = value.sub(shifted.sub(Elementary.ROUNDER));
            DoubleVector z = r.mul(r);
            DoubleVector odd = z.fma(c9, c7).fma(z, c5).fma(z, c3).fma(z, c1);
            DoubleVector even = z.fma(c8, c6).fma(z, c4).fma(z, c2).fma(z, c0);
            VectorElementary.scaled(odd.fma(r, even), shifted).intoArray(x, i);
        }
    }
}
