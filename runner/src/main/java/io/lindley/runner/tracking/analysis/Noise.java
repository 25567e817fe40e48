package io.lindley.runner.tracking.analysis;

import io.lindley.runner.tracking.result.Spread;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.UnivariateSolverUtils;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.StatUtils;

/** The estimated variance of the logarithm of a speedup, and the degrees of freedom of that estimate. */
record Noise(double variance, double freedom) {
    /** The standard deviation of forks, as a share of the score, where nothing shows it. */
    private static final double ASSUMED_FORK_SCATTER = 0.04;

    /** Speedups that scatter more than forks of this scatter would are taken to differ for real. */
    private static final double MOST_FORK_SCATTER = 0.08;

    /** The lower quartile of the distance between two normal values, in standard deviations. */
    private static final double QUARTILE_DISTANCE = 0.4506;

    /** The share of a sample's degrees of freedom that an estimate from that quartile keeps. */
    private static final double QUARTILE_EFFICIENCY = 0.6;

    /** The distances are between pairs of at most this many series. */
    private static final int MOST_PAIRED = 500;

    /** Fewer series say too little about how noise varies within a suite. */
    private static final int FEWEST_TO_POOL = 10;

    /** The most that the other series may count for, in degrees of freedom, however alike they look. */
    private static final double MOST_BORROWED = 10;

    /** Welch's (1947) variance and degrees of freedom. */
    static Noise of(Spread base, Spread candidate) {
        // Iterations cannot show how forks differ, so a lone fork is taken to scatter like those of the other side.
        if (!base.mayBeOneFork() && candidate.mayBeOneFork()) {
            return new Noise(
                    base.varianceOfMean() + Math.max(base.relativeVariance(), candidate.varianceOfMean()),
                    base.count() - 1);
        }
        if (base.mayBeOneFork() && !candidate.mayBeOneFork()) {
            return of(candidate, base);
        }
        double variance = base.varianceOfMean() + candidate.varianceOfMean();
        double share = variance == 0 ? 0.5 : base.varianceOfMean() / variance;
        return new Noise(
                variance,
                1 / (share * share / (base.count() - 1) + (1 - share) * (1 - share) / (candidate.count() - 1)));
    }

    /**
     * The noise between forks where both sides have only one. Every series has forks of its own, so the scatter of a
     * suite's speedups bounds it. The lower quartile of their distances (Rousseeuw and Croux 1993) is little moved
     * by the series that really changed.
     */
    static Noise ofLoneForks(double[] logSpeedups) {
        int count = Math.min(logSpeedups.length, MOST_PAIRED);
        if (count < FEWEST_TO_POOL) {
            return new Noise(2 * ASSUMED_FORK_SCATTER * ASSUMED_FORK_SCATTER, 1e6);
        }
        double[] distances = IntStream.range(0, count)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> Math.abs(logSpeedups[i] - logSpeedups[j])))
                .toArray();
        double deviation =
                Math.min(StatUtils.percentile(distances, 25) / QUARTILE_DISTANCE, Math.sqrt(2) * MOST_FORK_SCATTER);
        return new Noise(deviation * deviation, QUARTILE_EFFICIENCY * (count - 1));
    }

    /**
     * Five forks estimate a variance so roughly that a test corrected for a hundred series misses a fifth of large
     * slowdowns. The moderated t-test (Smyth 2004, section 6.2) fits a scaled inverse chi-squared law to the suite's
     * variances, by the mean and variance of their logarithms, and uses it as each one's prior. Here a variance is
     * only ever raised by it, so that a noisy series gains nothing from quiet neighbours.
     */
    static UnaryOperator<Noise> moderatedBy(List<Noise> suite) {
        List<Noise> known = suite.stream().filter(noise -> noise.variance > 0).toList();
        if (known.size() < FEWEST_TO_POOL) {
            return UnaryOperator.identity();
        }
        double[] logs = known.stream()
                .mapToDouble(noise -> Math.log(noise.variance) - logBias(noise.freedom))
                .toArray();
        double excess = StatUtils.variance(logs)
                - StatUtils.mean(known.stream()
                        .mapToDouble(noise -> Gamma.trigamma(noise.freedom / 2))
                        .toArray());
        double borrowed = excess <= Gamma.trigamma(MOST_BORROWED / 2)
                ? MOST_BORROWED
                : UnivariateSolverUtils.solve(freedom -> Gamma.trigamma(freedom / 2) - excess, 1e-4, MOST_BORROWED);
        double prior = Math.exp(StatUtils.mean(logs) + logBias(borrowed));
        return own -> new Noise(
                Math.max(own.variance, (borrowed * prior + own.freedom * own.variance) / (borrowed + own.freedom)),
                borrowed + own.freedom);
    }

    /** E log(X / d), for X chi-squared with d degrees of freedom. */
    private static double logBias(double freedom) {
        return Gamma.digamma(freedom / 2) - Math.log(freedom / 2);
    }

    /** The half-width of an interval that misses with this probability. */
    double halfWidth(double risk) {
        return Math.sqrt(variance) * new TDistribution(freedom).inverseCumulativeProbability(1 - risk / 2);
    }
}
