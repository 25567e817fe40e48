package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

record VectorLog2(Log2 kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double factor = kernel.factor();
        for (int i = from; i < to; i += WIDTH) {
            LongVector bits = VectorElementary.centred(load(x, i));
            DoubleVector s = VectorElementary.tanhOfHalfLog(bits);
            DoubleVector z = s.mul(s);
            DoubleVector p =
                    z.fma(all(Log2.C5), all(Log2.C4)).fma(z, all(Log2.C3)).fma(z, all(Log2.C2));
            p.fma(z, all(Log2.C1))
                    .fma(z, all(Log2.C0))
                    .fma(s, VectorElementary.binade(bits))
                    .mul(factor)
                    .intoArray(x, i);
        }
    }
}
