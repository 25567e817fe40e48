package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The law that picks one of several laws by their weights, and draws from it. No part is itself a mixture. */
public final class Mixture extends Distribution {
    private static final long serialVersionUID = 1;
    private static final int MOST_PARTS = 100;
    private static final double LEAST_WEIGHT = 1e-12;

    /** Polynomial pieces do not pay for the quantiles of a mixture with more kinks than this. */
    private static final int MOST_FITTED_KINKS = 200;

    /** How far from 1 the sum of the weights may be. */
    private static final double SUM_TOLERANCE = 1e-6;

    /** The weights as they were given, so that the law's text reads back to the same bits. */
    private final double[] given;

    private final double[] weights;
    private final Distribution[] parts;
    private final double mean;
    private final double min;
    private final double max;
    private final Lazy<DoubleUnaryOperator> quickQuantile = new Lazy<>();

    private Mixture(double[] given, Distribution[] parts) {
        double total = Arrays.stream(given).sum();
        this.given = given;
        this.weights = Arrays.stream(given).map(weight -> weight / total).toArray();
        this.parts = parts;
        this.min = least(Distribution::min);
        this.max = -least(part -> -part.max());
        this.mean = average(Distribution::mean);
    }

    /**
     * The mixture of these laws, whose weights must sum to 1. Parts of weight 0 are dropped, equal parts are joined and
     * mixtures among the parts are opened. If one part is left, that law is returned.
     */
    public static Distribution of(double[] weights, Distribution... parts) {
        if (weights.length != parts.length || parts.length == 0) {
            throw new IllegalArgumentException("mixture needs at least one law, and one weight for each law");
        }
        List<Distribution> laws = new ArrayList<>();
        double[] joined = new double[MOST_PARTS];
        for (int i = 0; i < parts.length; i++) {
            double weight = Parameter.within("mixture", "weight", weights[i], 0, 1);
            if (parts[i] instanceof Mixture inner) {
                for (int j = 0; j < inner.parts.length; j++) {
                    join(laws, joined, weight * inner.weights[j], inner.parts[j]);
                }
            } else {
                join(laws, joined, weight, parts[i]);
            }
        }
        double total = Arrays.stream(weights).sum();
        if (Math.abs(total - 1) > SUM_TOLERANCE) {
            throw new IllegalArgumentException("mixture's weights must sum to 1, not " + Numbers.text(total, 9));
        }
        return laws.size() == 1
                ? laws.get(0)
                : new Mixture(Arrays.copyOf(joined, laws.size()), laws.toArray(new Distribution[0]));
    }

    private static void join(List<Distribution> laws, double[] weights, double weight, Distribution law) {
        if (weight == 0) {
            return;
        }
        Parameter.within("mixture", "weight", weight, LEAST_WEIGHT, 1);
        if (!laws.contains(law)) {
            if (laws.size() == MOST_PARTS) {
                throw new IllegalArgumentException("mixture takes at most " + MOST_PARTS + " laws");
            }
            laws.add(law);
        }
        weights[laws.indexOf(law)] += weight;
    }

    /** The laws that are mixed: at least two, all different. */
    public List<Distribution> parts() {
        return List.of(parts);
    }

    /** The probability of each part. */
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return mean == Double.POSITIVE_INFINITY
                ? mean
                : average(part -> part.variance() + (part.mean() - mean) * (part.mean() - mean));
    }

    @Override
    public double tailIndex() {
        return least(Distribution::tailIndex);
    }

    @Override
    public double min() {
        return min;
    }

    @Override
    public double max() {
        return max;
    }

    @Override
    public Distribution scaled(double factor) {
        return new Mixture(
                given, Arrays.stream(parts).map(part -> part.scaled(factor)).toArray(Distribution[]::new));
    }

    /** The mixture of the same weights, with each part changed. */
    Distribution map(UnaryOperator<Distribution> change) {
        return of(given, Arrays.stream(parts).map(change).toArray(Distribution[]::new));
    }

    /** The same with each weight multiplied by a factor of its part, and all then scaled to sum to 1. No weight is too small. */
    Distribution reweighted(ToDoubleFunction<Distribution> factor, UnaryOperator<Distribution> change) {
        int[] kept = IntStream.range(0, parts.length)
                .filter(i -> factor.applyAsDouble(parts[i]) > 0)
                .toArray();
        Distribution[] changed =
                Arrays.stream(kept).mapToObj(i -> change.apply(parts[i])).toArray(Distribution[]::new);
        double[] products = Arrays.stream(kept)
                .mapToDouble(i -> weights[i] * factor.applyAsDouble(parts[i]))
                .toArray();
        return kept.length == 1 ? changed[0] : new Mixture(products, changed);
    }

    @Override
    public double quickQuantile(double u) {
        return quickQuantile
                .get(() -> kinks().length > MOST_FITTED_KINKS
                        ? this::upperQuantile
                        : new QuantilePieces(this::upperQuantile)::at)
                .applyAsDouble(u);
    }

    @Override
    public boolean isContinuous() {
        return Arrays.stream(parts).allMatch(Distribution::isContinuous);
    }

    @Override
    public boolean isDiscrete() {
        return Arrays.stream(parts).allMatch(Distribution::isDiscrete);
    }

    @Override
    public double atom(double x) {
        return average(part -> part.atom(x));
    }

    @Override
    public double[] kinks() {
        return Arrays.stream(parts)
                .flatMapToDouble(part -> Arrays.stream(part.kinks()))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public double transformAbscissa() {
        return least(Distribution::transformAbscissa);
    }

    @Override
    public Complex transform(Complex s) {
        return Complexes.isZero(s) ? Complex.ONE : complexAverage(part -> part.transform(s));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return complexAverage(part -> part.tailTransform(s));
    }

    @Override
    public String identity() {
        return text(Distribution::identity);
    }

    @Override
    public String toString() {
        return text(Distribution::toString);
    }

    private String text(Function<Distribution, String> ofPart) {
        StringJoiner text = new StringJoiner(",", "mixture(", ")");
        for (int i = 0; i < parts.length; i++) {
            text.add(Numbers.text(given[i]) + ":" + ofPart.apply(parts[i]));
        }
        return text.toString();
    }

    private double average(ToDoubleFunction<Distribution> figure) {
        double sum = 0;
        for (int i = 0; i < parts.length; i++) {
            sum += weights[i] * figure.applyAsDouble(parts[i]);
        }
        return sum;
    }

    private Complex complexAverage(Function<Distribution, Complex> figure) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < parts.length; i++) {
            sum = sum.add(figure.apply(parts[i]).multiply(weights[i]));
        }
        return sum;
    }

    private double least(ToDoubleFunction<Distribution> figure) {
        return Arrays.stream(parts).mapToDouble(figure).min().orElseThrow();
    }

    @Override
    double[] parameters() {
        return weights;
    }

    @Override
    boolean hasSameParts(Distribution other) {
        return other instanceof Mixture mixture && Arrays.equals(parts, mixture.parts);
    }

    @Override
    double tailInside(double x) {
        double sum = 0;
        for (int i = 0; i < parts.length; i++) {
            sum += weights[i] * parts[i].tail(x);
        }
        return Math.min(1, sum);
    }

    @Override
    double integratedTailInside(double x) {
        return average(part -> part.integratedTail(x));
    }

    @Override
    double finitePartialMoment(int k, double x) {
        return average(part -> part.partialMoment(k, x));
    }

    /** Bisection over the doubles themselves, so that it ends exactly on an atom. */
    @Override
    double upperQuantileInside(double u) {
        long below = Double.doubleToLongBits(min) - 1;
        long above = Double.doubleToLongBits(max);
        while (above - below > 1) {
            long middle = below + (above - below) / 2;
            if (tail(Double.longBitsToDouble(middle)) <= u) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return Double.longBitsToDouble(above);
    }

    @Override
    void sample(Pipeline pipeline) {
        pipeline.scalar(new MixtureDraws(weights, parts, pipeline));
    }
}
