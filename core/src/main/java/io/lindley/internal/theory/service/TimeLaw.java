package io.lindley.internal.theory.service;

import io.lindley.base.errors.Unreliable;
import io.lindley.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What theory knows of the law of a wait, a sojourn or a workload. A moment or a tail that it does not know is NaN.
 * Nothing is computed until it is asked for.
 */
public final class TimeLaw {
    public static final TimeLaw UNKNOWN = ofMoments(k -> Double.NaN);
    public static final TimeLaw ZERO = of(k -> 0, x -> Approximation.ZERO);

    /** A convolution's pieces double in width this many times at most, from the end where the tail is steep. */
    private static final int MOST_DOUBLINGS = 60;

    private final IntToDoubleFunction moments;
    private final DoubleFunction<Approximation> tails;
    private final boolean quick;
    private final boolean quiet;

    private TimeLaw(IntToDoubleFunction moments, DoubleFunction<Approximation> tails, boolean quick) {
        this(moments, tails, quick, false);
    }

    private TimeLaw(IntToDoubleFunction moments, DoubleFunction<Approximation> tails, boolean quick, boolean quiet) {
        this.quiet = quiet;
        this.moments = moments;
        this.tails = tails;
        this.quick = quick;
    }

    /** A law whose tail, for x ≥ 0, is quick enough to integrate. */
    public static TimeLaw of(IntToDoubleFunction moments, DoubleFunction<Approximation> tails) {
        return new TimeLaw(moments, tails, true);
    }

    /** A law each value of whose tail takes an inversion or an integral. */
    public static TimeLaw withSlowTail(IntToDoubleFunction moments, DoubleFunction<Approximation> tails) {
        return new TimeLaw(moments, tails, false);
    }

    public static TimeLaw ofMoments(IntToDoubleFunction moments) {
        return of(moments, x -> Approximation.UNKNOWN);
    }

    public static TimeLaw ofMean(DoubleSupplier mean) {
        return ofMoments(k -> k == 1 ? mean.getAsDouble() : Double.NaN);
    }

    public static TimeLaw of(Distribution law) {
        return of(law::moment, x -> x >= law.max() ? Approximation.ZERO : Approximation.positive(law.tail(x), 1e-13));
    }

    /** A law with a quick tail that takes work to set up, which is put off until a value is asked for. */
    public static TimeLaw later(Supplier<TimeLaw> source) {
        Cached<TimeLaw> law = new Cached<>(source);
        return of(k -> law.get().moment(k), x -> law.get().tailWithError(x));
    }

    /** The law that is each part with its weight, and 0 with the weight that is left. */
    public static TimeLaw mixture(double[] weights, List<TimeLaw> parts) {
        return new TimeLaw(
                k -> {
                    double sum = 0;
                    for (int i = 0; i < weights.length && sum != Double.POSITIVE_INFINITY; i++) {
                        double moment = parts.get(i).moment(k);
                        sum = moment == Double.POSITIVE_INFINITY ? moment : sum + weights[i] * moment;
                    }
                    return sum;
                },
                x -> {
                    Approximation sum = Approximation.ZERO;
                    for (int i = 0; i < weights.length && !sum.isUnknown(); i++) {
                        sum = sum.plus(parts.get(i).tailWithError(x).times(weights[i]));
                    }
                    return sum;
                },
                parts.stream().allMatch(part -> part.quick));
    }

    /** This law, with what it does not know taken from another account of the same variable. */
    public TimeLaw orElse(TimeLaw other) {
        if (this == UNKNOWN || other == UNKNOWN) {
            return this == UNKNOWN ? other : this;
        }
        return new TimeLaw(
                k -> {
                    double moment = moment(k);
                    return Double.isNaN(moment) ? other.moment(k) : moment;
                },
                x -> {
                    Approximation tail = tailWithError(x);
                    return tail.isUnknown() ? other.tailWithError(x) : tail;
                },
                quick && other.quick);
    }

    /** The law of this wait plus an independent service. The wait must have no atom but at 0. */
    public TimeLaw plus(LawIntegrals service) {
        if (this == ZERO || this == UNKNOWN) {
            return this == ZERO ? of(service.law) : UNKNOWN;
        }
        return withSlowTail(
                k -> momentOfSum(service.law, k), x -> quick ? tailOfSum(service, x) : Approximation.UNKNOWN);
    }

    private double momentOfSum(Distribution service, int k) {
        if (service.moment(k) == Double.POSITIVE_INFINITY || moment(k) == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        return MomentSeries.lastMoment(MomentSeries.times(series(k), MomentSeries.of(service, k)));
    }

    /** P(W + B > x) = P(B > x) + E[P(W > x - B); B ≤ x]. */
    private Approximation tailOfSum(LawIntegrals service, double x) {
        Approximation waiting = tailWithError(x);
        if (waiting.isUnknown() || x < service.law.min()) {
            return waiting.isUnknown() ? waiting : new Approximation(1, 0);
        }
        double longer = service.law.tail(x);
        double least = Math.max(longer, waiting.value());
        double[] breaks = IntStream.rangeClosed(0, MOST_DOUBLINGS)
                .mapToDouble(i -> x - Math.scalb(Math.min(x, service.scale()), MOST_DOUBLINGS - i - 10))
                .filter(y -> y > 0)
                .toArray();
        double[] worst = {0};
        DoubleUnaryOperator rest = y -> {
            Approximation tail = tailWithError(Math.max(0, x - y));
            worst[0] = Math.max(worst[0], tail.error() / Math.max(tail.value(), least + Double.MIN_NORMAL));
            return tail.value();
        };
        Approximation sum = service.expect(rest, breaks, x, least).plus(Approximation.rounded(longer));
        return sum.plus(new Approximation(0, 2 * worst[0] * sum.value() + waiting.error()));
    }

    public double moment(int k) {
        return k == 0 ? 1 : moments.applyAsDouble(k);
    }

    /** The moments up to this order, as a {@link MomentSeries}. */
    public double[] series(int order) {
        double[] series = new double[order + 1];
        Arrays.setAll(series, j -> moment(j) / MomentSeries.factorial(j));
        return series;
    }

    public Approximation tailWithError(double x) {
        return tails.apply(x);
    }

    /** This law, but a tail or a level that is out of reach is NaN and no failure. */
    public TimeLaw quiet() {
        return new TimeLaw(moments, tails, quick, true);
    }

    /** P(X > x). */
    public double tail(double x) {
        return attempt(() -> {
            Approximation tail = tailWithError(Math.max(0, x));
            return tail.isUnknown() ? Double.NaN : x < 0 ? 1 : tail.probability();
        });
    }

    /** The least x whose tail is at most this probability. A typical value stands in for an unknown mean. */
    public double level(double probability, double typical) {
        return attempt(() -> QuantileSearch.find(tails, probability, () -> meanOr(typical)));
    }

    private double meanOr(double typical) {
        try {
            double mean = moment(1);
            return mean > 0 && mean < Double.POSITIVE_INFINITY ? mean : typical;
        } catch (Unreliable absent) {
            return typical;
        }
    }

    private double attempt(DoubleSupplier value) {
        try {
            return value.getAsDouble();
        } catch (Unreliable outOfReach) {
            if (quiet) {
                return Double.NaN;
            }
            throw outOfReach;
        }
    }
}
