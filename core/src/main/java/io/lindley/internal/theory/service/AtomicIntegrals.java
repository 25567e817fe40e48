package io.lindley.internal.theory.service;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A law on finitely many values: deterministic or empirical. Its integrals are sums over the values. */
public final class AtomicIntegrals extends LawIntegrals {
    /** Power series in sx are summed for |sx| up to this. */
    private static final double RADIUS = 4;

    private static final int TERMS = 34;

    private final double[] values;
    private final double[] masses;
    private final double max;
    private final double span;
    private final Map<Integer, AtomBins> binsByLevel = new HashMap<>();
    private final Map<Double, double[]> discountedByRate = new HashMap<>();

    /** Entry j is E(B/max)^j. */
    private double[] scaledMoments = {};

    /** Entry [k - 1][i] is the part of E B^k that comes from the first i values. */
    private final double[][] lowerMoments = new double[2][];

    AtomicIntegrals(Distribution law, Effort effort) {
        super(law, effort);
        values = law.kinks();
        masses = new double[values.length];
        double above = 1;
        for (int i = 0; i < values.length; i++) {
            double tail = law.tail(values[i]);
            masses[i] = above - tail;
            above = tail;
        }
        // A part of a mixture may be always 0, and any unit of length serves it.
        max = law.max() > 0 ? law.max() : Double.MIN_NORMAL;
        span = law.max() > 0 ? span(values) : 0;
    }

    /** The greatest length of which every value is a multiple, up to rounding; 0 if there are over 1e7 to the top. */
    private static double span(double[] values) {
        double top = values[values.length - 1];
        long steps = 1;
        for (double value : values) {
            // The denominator of the first convergent of the continued fraction that fits.
            double target = value / top * steps;
            double rest = target - Math.floor(target);
            long before = 0;
            long denominator = 1;
            while (Math.abs(target * denominator - Math.rint(target * denominator)) > 1e-15 * steps * denominator) {
                double next = Math.floor(1 / rest) * denominator + before;
                if (!(next * steps <= 1e7)) {
                    return 0;
                }
                rest = 1 / rest - Math.floor(1 / rest);
                before = denominator;
                denominator = (long) next;
            }
            steps *= denominator;
        }
        return top / steps;
    }

    @Override
    @Nullable
    public Lattice lattice() {
        return span > 0 ? new Lattice(values, masses, span, effort) : null;
    }

    /** Whether sums of the values are few enough for each to be the edge of a panel. */
    public boolean hasFewSums() {
        return values.length <= 3 || (span > 0 && max <= 24 * span);
    }

    @Override
    public double[] periods(double t, boolean jumps) {
        // A ripple of period h is about h/t of the answer where that jumps, and h^2/(8bt) where it only has kinks.
        boolean visible = jumps ? span > 1e-8 * t : span * span > 1e-7 * law.mean() * t;
        boolean narrow = isNearlyConstant() && values.length > 1;
        return Arrays.stream(new double[] {visible ? span : 0, narrow ? law.mean() : 0})
                .filter(period -> period > 0)
                .toArray();
    }

    @Override
    public double moment(int k) {
        return scaledMoments(k)[k] * StrictMath.pow(max, k);
    }

    private double[] scaledMoments(int order) {
        if (scaledMoments.length <= order) {
            scaledMoments = new double[order + TERMS + 10];
            for (int i = 0; i < values.length; i++) {
                double term = masses[i];
                for (int j = 0; j < scaledMoments.length && term > 1e-200; j++, term *= values[i] / max) {
                    scaledMoments[j] += term;
                }
            }
        }
        return scaledMoments;
    }

    @Override
    public Complex tailTransform(Complex s) {
        return Complexes.abs(s) * max <= RADIUS
                ? remainderSeries(s, 0)
                : Complexes.complement(transform(s)).divide(s);
    }

    @Override
    public Complex[] remainders(Complex s, int order) {
        if (Complexes.abs(s) * max > RADIUS) {
            return remaindersUpwards(s, order);
        }
        Complex[] remainders = new Complex[order + 1];
        Arrays.setAll(remainders, r -> remainderSeries(s, r));
        return remainders;
    }

    private Complex remainderSeries(Complex s, int r) {
        effort.spend(400);
        double[] moments = scaledMoments(r + TERMS);
        Complex z = s.multiply(-max);
        Complex sum = Complex.ZERO;
        for (int j = TERMS - 1; j >= 0; j--) {
            sum = sum.multiply(z).divide(r + j + 2.0).add(moments[r + j + 1]);
        }
        return sum.multiply(StrictMath.pow(max, r + 1) / MomentSeries.factorial(r + 1));
    }

    @Override
    public Complex transform(Complex argument) {
        // On a lattice the transform is periodic, and low frequencies are the cheap ones.
        Complex s = span > 0 && values.length > 16
                ? new Complex(argument.getReal(), Math.IEEEremainder(argument.getImaginary(), 2 * Math.PI / span))
                : argument;
        double reach = s.getReal() > 0 ? Math.min(max, values[0] + 40 / s.getReal()) : max;
        int count = firstAbove(reach);
        double size = Math.max(Complexes.abs(s), 1 / max);
        if (count > 16 && (reach - values[0]) * size < 8.0 * count) {
            int level = Math.getExponent(2 * RADIUS / size);
            return binsByLevel
                    .computeIfAbsent(level, key -> new AtomBins(values, masses, Math.scalb(1.0, key), effort))
                    .transform(s, reach);
        }
        effort.spend(100 + 70.0 * count);
        Complex sum = Complex.ZERO;
        for (int i = 0; i < count; i++) {
            sum = sum.add(Complexes.exp(s.multiply(-values[i])).multiply(masses[i]));
        }
        return sum;
    }

    private int firstAbove(double x) {
        int found = Arrays.binarySearch(values, x);
        return found >= 0 ? found + 1 : -found - 1;
    }

    @Override
    public double discountedTail(double rate, double x) {
        int next = firstAbove(x);
        if (next == values.length) {
            return 0;
        }
        double[] atValues = discountedByRate.computeIfAbsent(rate, this::discountedAtValues);
        return discountBack(rate, values[next] - x, law.tail(x), atValues[next]);
    }

    private double[] discountedAtValues(double rate) {
        double[] discounted = new double[values.length];
        for (int i = values.length - 2; i >= 0; i--) {
            discounted[i] = discountBack(rate, values[i + 1] - values[i], law.tail(values[i]), discounted[i + 1]);
        }
        return discounted;
    }

    private static double discountBack(double rate, double gap, double tail, double later) {
        return -StrictMath.expm1(-rate * gap) * tail / rate + StrictMath.exp(-rate * gap) * later;
    }

    @Override
    public double tailWithGap(double rate, double x) {
        effort.spend(20.0 * values.length);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += masses[i] * StrictMath.exp(-rate * Math.max(0, x - values[i]));
        }
        return sum;
    }

    /** E[e^(-rate B); B > x]. */
    public double discountedMass(double rate, double x) {
        double sum = 0;
        for (int i = firstAbove(x); i < values.length; i++) {
            sum += masses[i] * StrictMath.exp(-rate * values[i]);
        }
        effort.spend(20.0 * values.length);
        return sum;
    }

    @Override
    public PoissonMixture eventsDuring(double rate, double from, double to, int last) {
        PoissonMixture counts = new PoissonMixture(last, effort);
        int end = firstAbove(to);
        for (int i = firstAbove(from); i < end; i++) {
            counts.add(masses[i], rate * (values[i] - from));
        }
        if (end < values.length) {
            counts.add(law.tail(to), rate * (to - from));
        }
        return counts.tails();
    }

    @Override
    public double truncatedMoment(int k, double x) {
        if (lowerMoments[k - 1] == null) {
            double[] sums = new double[values.length + 1];
            for (int i = 0; i < values.length; i++) {
                sums[i + 1] = sums[i] + masses[i] * values[i] * (k == 1 ? 1 : values[i]);
            }
            lowerMoments[k - 1] = sums;
        }
        return lowerMoments[k - 1][firstAbove(x)] + law.tail(x) * x * (k == 1 ? 1 : x);
    }

    @Override
    public Approximation expect(DoubleUnaryOperator g, double[] breaks, double to, double beside) {
        int count = firstAbove(to);
        effort.spend(300.0 * count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += masses[i] * g.applyAsDouble(values[i]);
        }
        return new Approximation(sum, 1e-10 * sum);
    }
}
