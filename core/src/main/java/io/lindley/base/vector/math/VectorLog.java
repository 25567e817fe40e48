package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.math.Elementary.L1;
import static io.lindley.base.vector.math.Elementary.L2;
import static io.lindley.base.vector.math.Elementary.L3;
import static io.lindley.base.vector.math.Elementary.L4;
import static io.lindley.base.vector.math.Elementary.L5;
import static io.lindley.base.vector.math.Elementary.L6;
import static io.lindley.base.vector.math.Elementary.LN2;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

record VectorLog(Log kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double factor = kernel.factor();
        for (int i = from; i < to; i += WIDTH) {
            LongVector bits = VectorElementary.centred(load(x, i));
            DoubleVector s = VectorElementary.tanhOfHalfLog(bits);
            DoubleVector z = s.mul(s);
            DoubleVector p = z.fma(all(L6), all(L5)).fma(z, all(L4)).fma(z, all(L3));
            p = p.fma(z, all(L2)).fma(z, all(L1)).fma(z, all(2));
            VectorElementary.binade(bits).fma(all(LN2), p.mul(s)).mul(factor).intoArray(x, i);
        }
    }
}
