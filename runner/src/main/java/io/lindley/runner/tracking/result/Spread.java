package io.lindley.runner.tracking.result;

import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * How the samples behind a score scatter.
 *
 * @param relativeVariance their variance over the square of their mean
 * @param count how many of them are taken to be independent
 * @param mayBeOneFork whether they may all come from one fork, and so cannot show how forks differ
 */
public record Spread(Basis basis, double relativeVariance, double count, boolean mayBeOneFork) {
    /** What the samples are, from the best evidence to none. */
    public enum Basis {
        FORKS,
        ITERATIONS,
        SUMMARY,
        NONE
    }

    public static final Spread UNKNOWN = new Spread(Basis.NONE, Double.NaN, 0, true);

    /** JMH's default number of forks, and of iterations in each. */
    static final int USUAL_FORKS = 5;

    /** From the scores of each fork's iterations. */
    public static Spread of(List<double[]> forks) {
        return switch (forks.size()) {
            case 0 -> UNKNOWN;
            case 1 -> of(Basis.ITERATIONS, forks.get(0));
            default ->
                of(Basis.FORKS, forks.stream().mapToDouble(StatUtils::mean).toArray());
        };
    }

    public static Spread of(Basis basis, double[] samples) {
        double mean = StatUtils.mean(samples);
        double relativeVariance = StatUtils.variance(samples) / (mean * mean);
        return samples.length < 2 || !Double.isFinite(relativeVariance)
                ? UNKNOWN
                : new Spread(basis, relativeVariance, samples.length, basis != Basis.FORKS);
    }

    /**
     * From the scores of each run's forks. The forks of one run share the state of the machine, so they may be more alike
     * than the others. Their count is divided by Kish's (1965) design effect, 1 + (m - 1) r, where a fork's run has m
     * forks on average, and r is the correlation within runs by the analysis of variance.
     */
    static Spread ofRuns(List<double[]> runs) {
        double[] forks = runs.stream().flatMapToDouble(DoubleStream::of).toArray();
        Spread all = of(Basis.FORKS, forks);
        if (all.basis == Basis.NONE || forks.length == runs.size()) {
            return all;
        }
        double mean = StatUtils.mean(forks);
        double between = 0;
        double within = 0;
        double size = 0;
        for (double[] run : runs) {
            between += run.length * Math.pow(StatUtils.mean(run) - mean, 2) / (runs.size() - 1);
            within += (run.length - 1) * StatUtils.variance(run) / (forks.length - runs.size());
            size += (double) run.length * run.length / forks.length;
        }
        if (between <= within) {
            return all;
        }
        double ofRuns = (between - within) * (runs.size() - 1) / (forks.length - size);
        double count = forks.length / (1 + (size - 1) * ofRuns / (ofRuns + within));
        return new Spread(Basis.FORKS, (ofRuns + within) / (mean * mean), Math.max(2, count), false);
    }

    /**
     * From JMH's error, the half-width of a 99.9% Student interval that treats all n samples as independent. Which
     * samples shared a fork is lost. Ten or fewer may be the iterations of one fork. More than five are taken for √n
     * forks that hold all the variance, or for forks of five iterations if that makes fewer.
     */
    public static Spread ofSummary(double score, double error, double samples) {
        if (!(samples >= 2) || !Double.isFinite(error / score)) {
            return UNKNOWN;
        }
        double quantile = new TDistribution(Math.min(samples - 1, 1e6)).inverseCumulativeProbability(0.9995);
        double deviation = error / quantile * Math.sqrt(samples) / score;
        if (samples <= USUAL_FORKS) {
            return new Spread(Basis.SUMMARY, deviation * deviation, samples, true);
        }
        double forks = Math.min(Math.sqrt(samples), Math.max(3, samples / USUAL_FORKS));
        double betweenForks = deviation * deviation * (samples - 1) / samples * forks / (forks - 1);
        return new Spread(Basis.SUMMARY, betweenForks, forks, samples <= 2 * USUAL_FORKS);
    }

    /** The variance of the logarithm of the score, to first order. */
    public double varianceOfMean() {
        return relativeVariance / count;
    }
}
