package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/**
 * x becomes factor * log2(x), for positive normal x. With {@link Exp2} it serves the hottest samplers: base 2 and a
 * shorter polynomial save a fifth of the operations of {@link Log}, for a relative error under {@link #ERROR_BOUND}.
 */
public record Log2(double[] x, double factor) implements Stage {
    public static final double ERROR_BOUND = 3e-14;

    // The Chebyshev interpolant of 2 atanh(s)/(s log 2) in z = s^2.
    static final double C0 = 2.8853900817778504;
    static final double C1 = 0.9617966941123595;
    static final double C2 = 0.5770779426302618;
    static final double C3 = 0.41220922733052445;
    static final double C4 = 0.3199066608891474;
    static final double C5 = 0.28288718263073565;

    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            long bits = Elementary.centred(x[i]);
            double s = Elementary.tanhOfHalfLog(bits);
            double z = s * s;
            double p = Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(z, C5, C4), z, C3), z, C2), z, C1), z, C0);
            x[i] = factor * Math.fma(p, s, Elementary.binade(bits));
        }
    }
}
