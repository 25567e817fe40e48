package io.lindley.base.vector.math;

/**
 * The logarithm and exponential of the hot loops: polynomials in IEEE operations alone, so that every JDK and processor
 * gives the same bits. Each has a relative error under {@link #ERROR_BOUND} over its whole range.
 */
public final class Elementary {
    public static final double ERROR_BOUND = 2e-15;

    /** The range of {@link #exp}, whose results are the normal doubles. */
    public static final double EXP_MIN = -708;

    public static final double EXP_MAX = 709;

    public static final long ONE_BITS = 0x3ff0000000000000L;
    static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    static final long MANTISSA = (1L << 52) - 1;
    static final double LN2 = 0.6931471805599453;
    static final double LN2_LOW = 2.3190468138462996e-17;
    static final double LOG2_E = 1.4426950408889634;

    /** Adding this rounds to a whole number, which is then found in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    // The Chebyshev interpolant of (2 atanh(s)/s - 2)/z in z = s^2, for |s| up to 3 - sqrt(8).
    static final double L1 = 0.6666666666666208;
    static final double L2 = 0.400000000112122;
    static final double L3 = 0.2857142413651635;
    static final double L4 = 0.22222862476849542;
    static final double L5 = 0.18140185202493248;
    static final double L6 = 0.166219470901774;

    // The Chebyshev interpolant of (e^r - 1)/r, for |r| up to log(2)/2.
    static final double E1 = 1.0000000000000013;
    static final double E2 = 0.5000000000000001;
    static final double E3 = 0.16666666666615607;
    static final double E4 = 0.04166666666662413;
    static final double E5 = 0.008333333367332009;
    static final double E6 = 0.0013888888917213717;
    static final double E7 = 0.0001984119061583585;
    static final double E8 = 2.4801521295954376e-05;
    static final double E9 = 2.763265575933203e-06;
    static final double E10 = 2.7620088445409746e-07;

    private Elementary() {}

    /** For positive normal x = 2^e m, with m between sqrt(1/2) and sqrt(2): e log 2 + 2 atanh((m - 1)/(m + 1)). */
    public static double log(double x) {
        long bits = centred(x);
        double s = tanhOfHalfLog(bits);
        double z = s * s;
        double p = Math.fma(Math.fma(Math.fma(z, L6, L5), z, L4), z, L3);
        p = Math.fma(Math.fma(Math.fma(p, z, L2), z, L1), z, 2);
        return Math.fma(binade(bits), LN2, p * s);
    }

    /** For x = k log 2 + r between {@link #EXP_MIN} and {@link #EXP_MAX}: 2^k e^r. */
    public static double exp(double x) {
        double shifted = Math.fma(x, LOG2_E, ROUNDER);
        double k = shifted - ROUNDER;
        double r = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2, x));
        double p = Math.fma(Math.fma(Math.fma(r, E10, E9), r, E8), r, E7);
        p = Math.fma(Math.fma(Math.fma(p, r, E6), r, E5), r, E4);
        p = Math.fma(Math.fma(Math.fma(Math.fma(p, r, E3), r, E2), r, E1), r, 1);
        return scaled(p, shifted);
    }

    /** The bits of x = 2^e m, moved so that their exponent field holds e. */
    static long centred(double x) {
        return Double.doubleToRawLongBits(x) + (ONE_BITS - ROOT_HALF_BITS);
    }

    /** That e. */
    static double binade(long centred) {
        return Double.longBitsToDouble(centred >>> 52 | 0x4330000000000000L) - (0x1p52 + 1023);
    }

    /** (m - 1)/(m + 1) for that m. */
    static double tanhOfHalfLog(long centred) {
        double m = Double.longBitsToDouble((centred & MANTISSA) + ROOT_HALF_BITS);
        return (m - 1) / (m + 1);
    }

    /** The value times 2^k, where {@code shifted} is k plus the {@link #ROUNDER}. */
    static double scaled(double value, double shifted) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) + (Double.doubleToRawLongBits(shifted) << 52));
    }
}
