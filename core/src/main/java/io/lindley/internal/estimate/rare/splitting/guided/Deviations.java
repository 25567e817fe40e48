package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.base.vector.math.Elementary;

/**
 * Large deviations of a sum of many small terms. The sum is taken to have the cumulant function
 * variance theta^2 / (2 (1 - skew theta)) about its mean, which is exact for a Poisson number of exponential terms. The
 * skew that matches a third cumulant is that cumulant over three times the variance.
 */
final class Deviations {
    private static final double LOG_2_A_BIT = StrictMath.log(2) / (1L << 52);

    private Deviations() {}

    /** Chernoff's exponent for exceeding the mean by a gap. */
    static double rarity(double gap, double variance, double skew) {
        if (gap <= 0) {
            return 0;
        }
        double root = 1 + Math.sqrt(1 + 2 * gap * skew / variance);
        return variance > 0 ? 2 * gap * gap / (variance * root * root) : -SizeTable.NEVER;
    }

    /** The tilt under which the sum exceeds its mean by that gap. It is the slope of the rarity. */
    static double tilt(double gap, double variance, double skew) {
        double root = Math.sqrt(1 + 2 * gap * skew / variance);
        return gap > 0 && variance > 0 ? 2 * gap / (variance * root * (1 + root)) : 0;
    }

    /** The logarithm of a positive number, to within 0.06. */
    static double roughLog(double value) {
        return (double) (Double.doubleToRawLongBits(value) - Elementary.ONE_BITS) * LOG_2_A_BIT;
    }

    /** The logarithm of a sum, from those of its two terms, to within 0.1. */
    static double roughLogSum(double one, double other) {
        double near = Math.max(0, 1 - Math.abs(one - other) / 4);
        return Math.max(one, other) + 0.7 * near * near;
    }
}
