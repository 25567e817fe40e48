package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/**
 * x becomes 2^(factor * x) in single precision, for results that are normal floats. The polynomial has a relative error
 * under 4e-9. The factor is used as the sum of two floats, since rounding it to one would bias every result the same way.
 *
 * @param shifted room for the scalar form's own use
 */
public record FloatExp2(float[] x, double factor, float[] shifted) implements Stage {
    /** Adding this rounds to a whole number, which is then found in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    // The minimax fit of 2^r by 1 + C1 r + ... + C6 r^6, for |r| up to 1/2.
    static final float C1 = 0.6931472f;
    static final float C2 = 0.24022648f;
    static final float C3 = 0.055503596f;
    static final float C4 = 0.009618497f;
    static final float C5 = 0.0013390975f;
    static final float C6 = 0.00015330342f;

    public FloatExp2(float[] x, double factor) {
        this(x, factor, new float[x.length]);
    }

    float factorHigh() {
        return (float) factor;
    }

    float factorLow() {
        return (float) (factor - factorHigh());
    }

    /** The JIT vectorises the first two loops unaided, since they are short and leave the bits of floats alone. */
    @Override
    public void run(int from, int to) {
        float high = factorHigh();
        float low = factorLow();
        for (int i = from; i < to; i++) {
            float y = Math.fma(x[i], high, x[i] * low);
            shifted[i] = y + ROUNDER;
            x[i] = y - ((y + ROUNDER) - ROUNDER);
        }
        for (int i = from; i < to; i++) {
            float r = x[i];
            float p = Math.fma(Math.fma(Math.fma(r, C6, C5), r, C4), r, C3);
            x[i] = Math.fma(Math.fma(Math.fma(p, r, C2), r, C1), r, 1);
        }
        for (int i = from; i < to; i++) {
            x[i] = Float.intBitsToFloat(Float.floatToRawIntBits(x[i]) + (Float.floatToRawIntBits(shifted[i]) << 23));
        }
    }
}
