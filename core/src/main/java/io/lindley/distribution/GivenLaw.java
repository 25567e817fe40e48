package io.lindley.distribution;

import io.lindley.base.numeric.FarTail;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.numeric.Roots;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.CustomLaw.Formula;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** A user's tail and quantile function, checked, with the tables that all scaled forms of the law share. */
final class GivenLaw implements Serializable {
    private static final long serialVersionUID = 1;

    /** How far the tail at a quantile may be from its probability, relatively. */
    private static final double AGREEMENT = 1e-8;

    /** The relative error allowed in a quantile. Where the tail is steep it matters more than the last. */
    private static final double QUANTILE_ERROR = 1e-11;

    /** A table draws the lowest values, of this probability, as one. Doubles near 1 are too coarse to fit them. */
    private static final double LOWEST_TABULATED = 0x1p-36;

    private final String name;
    private final Formula tail;
    private final Formula quantile;
    private final double min;
    private final double max;
    private final double median;
    private final FarTail far;
    private final Lazy<TailPanels> panels = new Lazy<>();
    private final Lazy<Optional<QuantileTable>> table = new Lazy<>();

    /** The stated index is NaN if there is none. */
    GivenLaw(String name, Formula tail, Formula quantile, double statedIndex) {
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("a law's name is one line of text");
        }
        this.name = name;
        this.tail = tail;
        this.quantile = quantile;
        this.min = quantile.applyAsDouble(1) + 0.0;
        this.max = Support.greatest(tail, quantile.applyAsDouble(0));
        if (!(min >= 0 && min < max)) {
            throw new IllegalArgumentException(name + "'s upper quantiles at 1 and 0 are " + Numbers.text(min) + " and "
                    + Numbers.text(max) + ", but they must be its least and its greatest value, and not negative");
        }
        requireNoAtomAtTheEnds();
        requireAgreement();
        this.median = Parameter.positive(name, "median", quantile.applyAsDouble(0.5));
        this.far = FarTail.of(name, this::tail, median, max, statedIndex);
        panels();
    }

    private void requireNoAtomAtTheEnds() {
        double last = Double.isFinite(max) ? tail(Math.nextDown(max)) : 0;
        if (tail.applyAsDouble(min) < 1 - AGREEMENT) {
            throw TailPanels.atom(name, min);
        }
        if (last > AGREEMENT && tail(max - 1e-9 * (max - min)) < 1.1 * last) {
            throw TailPanels.atom(name, max);
        }
    }

    /** Tries each binade of probabilities that a sampler can meet, from both ends. */
    private void requireAgreement() {
        for (double distance = 0.49; distance > 0x1p-54; distance *= 0.83) {
            for (double u : new double[] {distance, 1 - distance}) {
                double x = quantile.applyAsDouble(u);
                if (x < Variates.LARGEST ? !agrees(u, x, AGREEMENT) : !(tail(Variates.LARGEST) >= u)) {
                    throw new IllegalArgumentException(
                            name + "'s upper quantile at " + Numbers.text(u, 10) + " is "
                                    + Numbers.text(x, 10) + ", but its tail there is " + Numbers.text(tail(x), 10)
                                    + "; each must be the other's inverse, and keep its digits for small probabilities, which 1 - cdf(x) and quantile(1 - u) do not; the inverse may be left out");
                }
            }
        }
    }

    private boolean agrees(double u, double x, double tolerance) {
        double slack = QUANTILE_ERROR * x + Double.MIN_NORMAL;
        return tail(x + slack) <= u * (1 + tolerance) && tail(x - slack) >= u * (1 - tolerance);
    }

    private TailPanels panels() {
        return panels.get(() -> new TailPanels(name, this::tail, 0, min, median, far));
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    double tailIndex() {
        return far.index();
    }

    /** A formula that overflows to NaN far out is read as 0 there. */
    double tail(double x) {
        double value = x <= min ? 1 : x >= max ? 0 : tail.applyAsDouble(x);
        return value > 0 ? Math.min(1, value) : 0;
    }

    /** The user's quantile is checked only where samplers use it. Further out, the tail has the last word. */
    double upperQuantile(double u) {
        double x = quantile.applyAsDouble(u);
        return u >= 0x1p-53 || agrees(u, x, AGREEMENT) ? x : Roots.firstPositive(y -> !(tail(y) > u), median, 1e-14);
    }

    /** The integral of k y^(k-1) P(B > y) from x on, for k below the tail index. */
    double area(int k, double x) {
        return panels().area(k, x);
    }

    /** The transform of the tail of B - min. */
    Complex tailTransform(Complex s) {
        return panels().transform(s);
    }

    double[] kinks() {
        return DoubleStream.concat(DoubleStream.of(min, max), DoubleStream.of(panels().kinks()))
                .filter(x -> x > 0 && Double.isFinite(x))
                .sorted()
                .toArray();
    }

    long digest() {
        return panels().digest();
    }

    double quickQuantile(double u) {
        Optional<QuantileTable> known = table();
        return known.isPresent()
                ? Math.max(min, Math.min(max, median * known.get().at(u)))
                : quantile.applyAsDouble(u);
    }

    /** Adds the stages that give variates times a scale. */
    void sample(Pipeline pipeline, double scale) {
        double[] block = pipeline.block;
        table().ifPresentOrElse(
                        known -> known.sample(pipeline, scale * median),
                        () -> pipeline.scalar((from, to) -> {
                            for (int i = from; i < to; i++) {
                                block[i] = scale * quantile.applyAsDouble(block[i]);
                            }
                        }));
        pipeline.clamp(scale * min, Math.min(scale * max, Variates.LARGEST));
    }

    /** A table, if it agrees with the tail in each of its pieces. One does not where the quantile has a kink. */
    private Optional<QuantileTable> table() {
        return table.get(() -> {
            QuantileTable fitted = new QuantileTable((above, below) ->
                    FastMath.log(quantile.applyAsDouble(Math.min(above, 1 - LOWEST_TABULATED)) / median));
            for (double distance = 0.499; distance > 0x1p-53; distance *= 0.985) {
                for (double u : new double[] {distance, 1 - distance}) {
                    if (!agrees(u, median * fitted.at(u), AGREEMENT / 10)) {
                        return Optional.empty();
                    }
                }
            }
            return Optional.of(fitted);
        });
    }
}
