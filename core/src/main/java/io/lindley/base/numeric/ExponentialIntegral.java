package io.lindley.base.numeric;

import static org.hipparchus.special.Gamma.gamma;
import static org.hipparchus.special.Gamma.logGamma1p;

import org.hipparchus.complex.Complex;

/** The generalised exponential integral E_p, of which the transforms of power tails are made. */
public final class ExponentialIntegral {
    private static final double EULER = 0.5772156649015329;

    private ExponentialIntegral() {}

    /** e^z E_p(z), the integral of e^(-zt) (1 + t)^-p over positive t, for p above 0 and Re z at least 0. */
    public static Complex scaled(double p, Complex z) {
        if (Complexes.isZero(z)) {
            return new Complex(p > 1 ? 1 / (p - 1) : Double.POSITIVE_INFINITY);
        }
        return p > 20 || z.norm() > 2 ? fraction(p, z) : series(p, z).multiply(Complexes.exp(z));
    }

    /** 1/(z + p - p/(z + p + 2 - 2(p + 1)/(z + p + 4 - ...))), summed as a series of differences. */
    private static Complex fraction(double p, Complex z) {
        Complex d = z.add(p).reciprocal();
        Complex change = d;
        Complex sum = d;
        for (int n = 1; size(change) > 1e-17 * size(sum); n++) {
            Complex partial = d.multiply(n * (p + n - 1));
            d = z.add(p + 2.0 * n).subtract(partial).reciprocal();
            change = change.multiply(partial).multiply(d);
            sum = sum.add(change);
        }
        return sum;
    }

    private static double size(Complex z) {
        return Math.abs(z.getReal()) + Math.abs(z.getImaginary());
    }

    /**
     * Gamma(1 - p) z^(p-1) minus the sum over k of (-z)^k/(k! (k + 1 - p)). At a whole p the first term and one term of
     * the sum have poles that cancel, so that pair is taken together.
     */
    private static Complex series(double p, Complex z) {
        int paired = (int) Math.round(p) - 1;
        Complex logZ = z.log();
        Complex sum = paired < 0 ? Complexes.exp(logZ.multiply(p - 1)).multiply(gamma(1 - p)) : Complex.ZERO;
        Complex power = Complex.ONE;
        for (int k = 0; k < 28; k++) {
            sum = sum.add(k == paired ? power.multiply(pair(k, p - 1 - k, logZ)) : power.divide(p - 1 - k));
            power = power.multiply(z).divide(-1 - k);
        }
        return sum;
    }

    /** (1 - z^e Gamma(1 - e) / ((1 + e/1) ... (1 + e/n)))/e, and its limit at e = 0. */
    private static Complex pair(int n, double e, Complex logZ) {
        double rate = e == 0 ? EULER : logGamma1p(-e) / e;
        for (int j = 1; j <= n; j++) {
            rate -= e == 0 ? 1.0 / j : StrictMath.log1p(e / j) / e;
        }
        Complex exponent = logZ.add(rate);
        return e == 0
                ? exponent.negate()
                : Complexes.expm1(exponent.multiply(e)).divide(-e);
    }
}
