package io.lindley.base.vector.math;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The vector forms of the steps that {@link Elementary} shares between logarithms, and between exponentials. */
final class VectorElementary {
    private VectorElementary() {}

    static LongVector centred(DoubleVector x) {
        return x.reinterpretAsLongs().add(Elementary.ONE_BITS - Elementary.ROOT_HALF_BITS);
    }

    static DoubleVector binade(LongVector centred) {
        return centred.lanewise(LSHR, 52)
                .or(0x4330000000000000L)
                .reinterpretAsDoubles()
                .sub(0x1p52 + 1023);
    }

    static DoubleVector tanhOfHalfLog(LongVector centred) {
        DoubleVector m =
                centred.and(Elementary.MANTISSA).add(Elementary.ROOT_HALF_BITS).reinterpretAsDoubles();
        return m.sub(1).div(m.add(1));
    }

    static DoubleVector scaled(DoubleVector value, DoubleVector shifted) {
        return value.reinterpretAsLongs()
                .add(shifted.reinterpretAsLongs().lanewise(LSHL, 52))
                .reinterpretAsDoubles();
    }
}
