package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/**
 * x becomes log2|x| in single precision, for normal x. The polynomial is within 5e-8 of the logarithm, and needs no
 * division. Rounding adds half a unit in the last place, as often up as down.
 *
 * @param binades room for the scalar form's own use
 */
public record FloatLog2(float[] x, float[] binades) implements Stage {
    public static final int ROOT_HALF_BITS = 0x3f3504f3;
    public static final int MANTISSA = (1 << 23) - 1;

    // The minimax fit of log2(1 + f) by C1 f + ... + C8 f^8, for 1 + f between sqrt(1/2) and sqrt(2).
    public static final float C1 = 1.4426948f;
    public static final float C2 = -0.72135717f;
    public static final float C3 = 0.48093858f;
    public static final float C4 = -0.3600858f;
    public static final float C5 = 0.28672603f;
    public static final float C6 = -0.25010335f;
    public static final float C7 = 0.23677222f;
    public static final float C8 = -0.1454988f;

    public FloatLog2(float[] x) {
        this(x, new float[x.length]);
    }

    /** Writes a number as 2^binade (1 + x). Its bits are {@code centred} plus those of sqrt(1/2). */
    public void split(int i, int centred) {
        x[i] = Float.intBitsToFloat((centred & MANTISSA) + ROOT_HALF_BITS) - 1;
        binades[i] = (float) (centred >> 23);
    }

    /** Finishes the logarithms of numbers that are split. This loop is apart so that the JIT can vectorise it unaided. */
    public void finish(int from, int to) {
        for (int i = from; i < to; i++) {
            float f = x[i];
            float p = Math.fma(Math.fma(Math.fma(Math.fma(f, C8, C7), f, C6), f, C5), f, C4);
            x[i] = Math.fma(Math.fma(Math.fma(Math.fma(p, f, C3), f, C2), f, C1), f, binades[i]);
        }
    }

    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            split(i, Float.floatToRawIntBits(Math.abs(x[i])) - ROOT_HALF_BITS);
        }
        finish(from, to);
    }
}
