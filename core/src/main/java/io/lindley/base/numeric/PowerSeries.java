package io.lindley.base.numeric;

import org.hipparchus.util.FastMath;

/** The inner loop of the numerical transforms, on pairs of doubles since it runs millions of times. */
public final class PowerSeries {
    private PowerSeries() {}

    /** Adds e^(logSize + i angle) (c_0 + c_1 z + ...), of the given number of terms, to the sum's real and imaginary parts. */
    public static void add(double[] c, int terms, double zRe, double zIm, double logSize, double angle, double[] sum) {
        double re = 0;
        double im = 0;
        for (int k = terms - 1; k >= 0; k--) {
            double nextRe = re * zRe - im * zIm + c[k];
            im = re * zIm + im * zRe;
            re = nextRe;
        }
        double size = FastMath.exp(logSize);
        double cosine = FastMath.cos(angle);
        double sine = FastMath.sin(angle);
        sum[0] += size * (re * cosine - im * sine);
        sum[1] += size * (re * sine + im * cosine);
    }
}
