package io.lindley.runner.describe;

import io.lindley.base.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * The best member of each family of laws, written as on the command line. The exponential and the hyperexponential match
 * the sample's moments; the others have the greatest likelihood for its positive values.
 */
final class Families {
    /** Likelihoods that need a pass for each trial parameter use this many evenly spaced order statistics. */
    private static final int MOST_ITERATED = 20_000;

    private static final int SHAPE_DIGITS = 4;
    private static final int SIZE_DIGITS = 5;
    private static final int BOUND_DIGITS = 9;

    private final SortedValues sample;
    private final double[] positive;
    private final double[] spaced;
    private final double meanLog;

    /** The sample has a positive value. */
    Families(SortedValues sample) {
        this.sample = sample;
        positive = sample.above(0);
        spaced = new double[Math.min(positive.length, MOST_ITERATED)];
        Arrays.setAll(spaced, i -> positive[(int) ((i + 0.5) * positive.length / spaced.length)]);
        meanLog = Arrays.stream(positive).map(FastMath::log).average().orElseThrow();
    }

    /** Each throws, or gives a law that is refused, if its family has no member for the sample. */
    List<Supplier<String>> all() {
        return List.of(
                () -> "exp(mean=" + size(sample.mean()) + ")",
                () -> "hyperexp(mean=" + size(sample.mean()) + ",scv=" + shape(sample.scv()) + ")",
                () -> "uniform(min=" + bound(sample.min()) + ",max=" + bound(sample.max()) + ")",
                this::gamma,
                this::lognormal,
                this::weibull,
                this::lomax,
                () -> "pareto(shape=" + shape(1 / meanLogAboveMin()) + ",scale=" + bound(positive[0]) + ")",
                this::boundedPareto);
    }

    /** The shape k solves log k - digamma(k) = log mean - mean log. */
    private String gamma() {
        double mean = Arrays.stream(positive).average().orElseThrow();
        double gap = FastMath.log(mean) - meanLog;
        return "gamma(shape=" + shape(root(k -> FastMath.log(k) - Gamma.digamma(k) - gap)) + ",mean=" + size(mean)
                + ")";
    }

    private String lognormal() {
        double variance = Arrays.stream(positive)
                .map(x -> FastMath.log(x) - meanLog)
                .map(deviation -> deviation * deviation)
                .average()
                .orElseThrow();
        return "lognormal(sigma=" + shape(Math.sqrt(variance)) + ",mean=" + size(FastMath.exp(meanLog + variance / 2))
                + ")";
    }

    /** The shape k solves sum(x^k log x) / sum(x^k) = 1/k + mean log x. Values are over the largest, so none overflows. */
    private String weibull() {
        double top = spaced[spaced.length - 1];
        double[] logs = Arrays.stream(spaced).map(x -> FastMath.log(x / top)).toArray();
        double centre = Arrays.stream(logs).average().orElseThrow();
        UnivariateFunction powers =
                k -> Arrays.stream(logs).map(log -> FastMath.exp(k * log)).sum();
        double shape = root(k ->
                Arrays.stream(logs).map(log -> log * FastMath.exp(k * log)).sum() / powers.value(k) - 1 / k - centre);
        double scale = top * FastMath.pow(powers.value(shape) / logs.length, 1 / shape);
        return "weibull(shape=" + shape(shape) + ",scale=" + size(scale) + ")";
    }

    private String lomax() {
        GeneralisedPareto likelihood = new GeneralisedPareto(spaced);
        double xi = likelihood.bestXi();
        return "lomax(shape=" + shape(1 / xi) + ",scale=" + size(likelihood.bestSigma(xi) / xi) + ")";
    }

    /** The shape a solves 1/a - r / (e^(a r) - 1) = mean log(x / min), with r = log(max / min). */
    private String boundedPareto() {
        double range = FastMath.log(sample.max() / positive[0]);
        double shape = root(a -> 1 / a - range / FastMath.expm1(a * range) - meanLogAboveMin());
        return "bounded-pareto(shape=" + shape(shape) + ",min=" + bound(positive[0]) + ",max=" + bound(sample.max())
                + ")";
    }

    private double meanLogAboveMin() {
        return meanLog - FastMath.log(positive[0]);
    }

    /** The root of a monotone function among shapes from about 1e-3 to 1e6. */
    private static double root(UnivariateFunction equation) {
        return FastMath.exp(new BrentSolver(1e-9).solve(1000, log -> equation.value(FastMath.exp(log)), -7, 14));
    }

    private static String shape(double value) {
        return Numbers.text(value, SHAPE_DIGITS);
    }

    private static String size(double value) {
        return Numbers.text(value, SIZE_DIGITS);
    }

    private static String bound(double value) {
        return Numbers.text(value, BOUND_DIGITS);
    }
}
