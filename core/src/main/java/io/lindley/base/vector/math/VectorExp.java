package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.math.Elementary.E1;
import static io.lindley.base.vector.math.Elementary.E10;
import static io.lindley.base.vector.math.Elementary.E2;
import static io.lindley.base.vector.math.Elementary.E3;
import static io.lindley.base.vector.math.Elementary.E4;
import static io.lindley.base.vector.math.Elementary.E5;
import static io.lindley.base.vector.math.Elementary.E6;
import static io.lindley.base.vector.math.Elementary.E7;
import static io.lindley.base.vector.math.Elementary.E8;
import static io.lindley.base.vector.math.Elementary.E9;
import static io.lindley.base.vector.math.Elementary.LN2;
import static io.lindley.base.vector.math.Elementary.LN2_LOW;
import static io.lindley.base.vector.math.Elementary.LOG2_E;
import static io.lindley.base.vector.math.Elementary.ROUNDER;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorExp(Exp kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double factor = kernel.factor();
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector shifted = value.fma(all(LOG2_E), all(ROUNDER));
            DoubleVector k = shifted.sub(ROUNDER);
            DoubleVector r = k.fma(all(-LN2_LOW), k.fma(all(-LN2), value));
            DoubleVector p = r.fma(all(E10), all(E9)).fma(r, all(E8)).fma(r, all(E7));
            p = p.fma(r, all(E6)).fma(r, all(E5)).fma(r, all(E4));
            p = p.fma(r, all(E3)).fma(r, all(E2)).fma(r, all(E1)).fma(r, all(1));
            VectorElementary.scaled(p, shifted).mul(factor).intoArray(x, i);
        }
    }
}
