package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/**
 * x becomes factor * 2^x, with a relative error under {@link #ERROR_BOUND}. The factor goes into the coefficients, so
 * it must lie between 2^-900 and 2^900, and the result between 2^-1021 and 2^1023.
 */
public record Exp2(double[] x, double factor) implements Stage {
    public static final double ERROR_BOUND = 5e-14;

    // The Chebyshev interpolant of (2^r - 1)/r, for |r| up to 1/2.
    static final double C1 = 0.6931471805599453;
    static final double C2 = 0.2402265069581299;
    static final double C3 = 0.055504108664760424;
    static final double C4 = 0.009618129159402558;
    static final double C5 = 0.0013333558179043112;
    static final double C6 = 0.00015403455852453838;
    static final double C7 = 1.525268684626772e-05;
    static final double C8 = 1.3255224878668817e-06;
    static final double C9 = 1.0203121063391729e-07;

    @Override
    public void run(int from, int to) {
        double c1 = factor * C1;
        double c2 = factor * C2;
        double c3 = factor * C3;
        double c4 = factor * C4;
        double c5 = factor * C5;
        double c6 = factor * C6;
        double c7 = factor * C7;
        double c8 = factor * C8;
        double c9 = factor * C9;
        for (int i = from; i < to; i++) {
            double shifted = x[i] + Elementary.ROUNDER;
            double r = x[i] - (shifted - Elementary.ROUNDER);
            double z = r * r;
            double odd = Math.fma(Math.fma(Math.fma(Math.fma(z, c9, c7), z, c5), z, c3), z, c1);
            double even = Math.fma(Math.fma(Math.fma(Math.fma(z, c8, c6), z, c4), z, c2), z, factor);
            x[i] = Elementary.scaled(Math.fma(odd, r, even), shifted);
        }
    }
}
