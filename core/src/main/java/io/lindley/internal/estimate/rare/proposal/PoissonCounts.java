package io.lindley.internal.estimate.rare.proposal;

import io.lindley.base.vector.math.Elementary;
import io.lindley.random.Uniforms;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.FastMath;

/** Poisson and normal variates with the same bits on every JDK, which a library's samplers do not promise. */
public final class PoissonCounts {
    private static final double LEAST_FOR_REJECTION = 10;

    /** Above this mean a count is normal to a skewness of 1e-5, and its probabilities would lose their digits. */
    private static final double MOST_FOR_REJECTION = 1e10;

    private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

    private final Uniforms uniforms;

    public PoissonCounts(Uniforms uniforms) {
        this.uniforms = uniforms;
    }

    public double exponential() {
        return -Elementary.log(uniforms.getAsDouble());
    }

    /** A standard normal variate, by Marsaglia's polar method. */
    public double normal() {
        while (true) {
            double u = 2 * uniforms.getAsDouble() - 1;
            double v = 2 * uniforms.getAsDouble() - 1;
            double square = u * u + v * v;
            if (square < 1 && square > 0) {
                return u * Math.sqrt(-2 * Elementary.log(square) / square);
            }
        }
    }

    /** A count with this mean. */
    public double next(double mean) {
        if (mean > MOST_FOR_REJECTION) {
            return Math.rint(mean + Math.sqrt(mean) * normal());
        }
        return mean < LEAST_FOR_REJECTION ? byInversion(mean) : byRejection(mean);
    }

    private double byInversion(double mean) {
        double term = Elementary.exp(-mean);
        int count = 0;
        for (double left = uniforms.getAsDouble() - term; left > 0 && term > 0; left -= term) {
            term *= mean / ++count;
        }
        return count;
    }

    /** The transformed rejection with a squeeze of Hoermann (1993), with its constants. */
    private double byRejection(double mean) {
        double b = 0.931 + 2.53 * Math.sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        while (true) {
            double u = uniforms.getAsDouble() - 0.5;
            double v = uniforms.getAsDouble();
            double margin = 0.5 - Math.abs(u);
            double count = Math.floor((2 * a / margin + b) * u + mean + 0.43);
            if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
                return count;
            }
            double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
            if (count >= 0 && Elementary.log(height) <= logProbability(count, mean)) {
                return count;
            }
        }
    }

    private static double logProbability(double count, double mean) {
        if (count < 16) {
            return count * Elementary.log(mean) - mean - CombinatoricsUtils.factorialLog((int) count);
        }
        // Stirling's series, arranged so that its large terms do not cancel.
        double correction = (1.0 / 12 - 1 / (360 * count * count)) / count;
        return count * FastMath.log1p((mean - count) / count)
                + (count - mean)
                - Elementary.log(count) / 2
                - HALF_LOG_TWO_PI
                - correction;
    }
}
