package io.lindley.internal.theory.service;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.GaussRule;
import io.lindley.base.numeric.Quadrature;
import io.lindley.distribution.CustomLaw;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Layer;
import io.lindley.distribution.Lognormal;
import io.lindley.distribution.Shifted;
import io.lindley.distribution.Weibull;
import io.lindley.internal.theory.service.Piecewise.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** A law with a density, and perhaps an atom at either end, as a layer has. Its integrals are taken over a piecewise polynomial form of its tail. */
final class ContinuousIntegrals extends LawIntegrals {
    /** e^-x is negligible beside 1 from here on. */
    private static final double NEGLIGIBLE = 40;

    /** Power series in sx are summed for |sx| up to this. */
    private static final double RADIUS = 6;

    private static final int TERMS = 42;

    /** An expectation with no upper limit ends where the tail has fallen to this. */
    private static final double FAR_TAIL = 1e-120;

    private final double transformCost;

    /** For panel i, which ends at e, entry j is the integral of F(y) (y/e)^j over [0, e]. */
    private final List<double[]> lowerMoments = new ArrayList<>();

    ContinuousIntegrals(Distribution law, Effort effort) {
        super(law, effort);
        Distribution unshifted = law instanceof Shifted shifted ? shifted.law() : law;
        boolean byQuadrature = unshifted instanceof Lognormal
                || unshifted instanceof Weibull
                || unshifted instanceof CustomLaw
                || unshifted instanceof Layer;
        boolean powerLaw = law.transformAbscissa() == 0 || law.min() > 0;
        transformCost = byQuadrature ? 15_000 : powerLaw ? 2000 : 300;
    }

    @Override
    public Complex transform(Complex s) {
        effort.spend(transformCost);
        return law.transform(s);
    }

    @Override
    public Complex tailTransform(Complex s) {
        effort.spend(transformCost);
        return law.tailTransform(s);
    }

    @Override
    public double[] periods(double t, boolean jumps) {
        DoubleStream ofAtoms = DoubleStream.of(law.min(), law.max())
                .filter(end -> end > 0 && Double.isFinite(end) && law.atom(end) > 0)
                .flatMap(atom -> Arrays.stream(
                        LawIntegrals.of(Deterministic.of(atom), effort).periods(t, jumps)));
        return DoubleStream.concat(ofAtoms, isNearlyConstant() ? DoubleStream.of(law.mean()) : DoubleStream.empty())
                .toArray();
    }

    /**
     * Where the recursion would lose over two digits, the tail is split at a y with |sy| of a few units. Below y the
     * power series in s has little cancellation, and above y the recursion has little.
     */
    @Override
    public Complex[] remainders(Complex s, int order) {
        Complex[] remainders = remaindersUpwards(s, order);
        double size = Complexes.abs(s);
        double rounding = Complexes.abs(remainders[0]) / StrictMath.pow(size, order);
        double natural =
                Math.min(moment(order) / size, moment(order + 1) / (order + 1)) / MomentSeries.factorial(order);
        if (rounding < 100 * Math.min(natural, Complexes.abs(remainders[order]))) {
            return remainders;
        }
        Piecewise f = piecewiseTail();
        int split = f.cover(RADIUS / size) > RADIUS / size ? f.indexOf(RADIUS / size) : f.indexOf(RADIUS / size) + 1;
        if (split == 0) {
            return remainders;
        }
        double y = f.panel(split - 1).high;
        double[] lower = lowerMoments(split - 1, order + TERMS);
        Complex upper = Complex.ZERO;
        for (int i = split; f.has(i) && (f.panel(i).low - y) * s.getReal() < NEGLIGIBLE; i++) {
            upper = upper.add(fourier(f.panel(i), s));
        }
        for (int r = 1; r <= order; r++) {
            double power = StrictMath.pow(y, r);
            double beyond = f.has(split) ? law.partialMoment(r, y) - power * law.tail(y) : 0;
            upper = upper.negate().add(beyond / MomentSeries.factorial(r)).divide(s);
            Complex sum = Complex.ZERO;
            Complex z = s.multiply(-y);
            for (int j = TERMS - 1; j >= 0; j--) {
                sum = sum.multiply(z).divide(r + j + 1.0).add(lower[r + j]);
            }
            remainders[r] = sum.multiply(power / MomentSeries.factorial(r)).add(upper);
        }
        effort.spend(1000.0 * order);
        return remainders;
    }

    private double[] lowerMoments(int panel, int count) {
        if (!lowerMoments.isEmpty() && lowerMoments.get(0).length < count) {
            lowerMoments.clear();
        }
        int length = lowerMoments.isEmpty() ? count : lowerMoments.get(0).length;
        for (int i = lowerMoments.size(); i <= panel; i++) {
            Panel next = piecewiseTail().panel(i);
            double[] moments =
                    i == 0 ? new double[length] : lowerMoments.get(i - 1).clone();
            double shrink = 1;
            for (int j = 0; j < length; j++, shrink *= next.low / next.high) {
                moments[j] *= shrink;
            }
            for (int g = 0; g < GaussRule.POINTS; g++) {
                double y = next.low + (next.high - next.low) * GaussRule.node(g);
                double term = (next.high - next.low) * GaussRule.weight(g) * next.at(y);
                for (int j = 0; j < length; j++, term *= y / next.high) {
                    moments[j] += term;
                }
            }
            lowerMoments.add(moments);
        }
        return lowerMoments.get(panel);
    }

    /** The integral of a panel against e^(-sy): by Gauss's rule over a few oscillations, by parts over many. */
    private Complex fourier(Panel panel, Complex s) {
        effort.spend(1000);
        double half = (panel.high - panel.low) / 2;
        Complex sum = Complex.ZERO;
        if (Complexes.abs(s) * half < 7) {
            for (int g = 0; g < GaussRule.POINTS; g++) {
                double y = panel.low + 2 * half * GaussRule.node(g);
                sum = sum.add(Complexes.exp(s.multiply(-y)).multiply(2 * half * GaussRule.weight(g) * panel.at(y)));
            }
            return sum;
        }
        // The antiderivative of p(u) e^(-zu) is -a(u) e^(-zu), where z a = p + a'.
        Complex inverse = s.multiply(half).reciprocal();
        Complex coefficient = Complex.ZERO;
        Complex atLow = Complex.ZERO;
        Complex atHigh = Complex.ZERO;
        for (int j = Piecewise.SIZE - 1; j >= 0; j--) {
            coefficient = coefficient.multiply(j + 1.0).add(panel.powers[j]).multiply(inverse);
            atHigh = atHigh.add(coefficient);
            atLow = j % 2 == 0 ? atLow.add(coefficient) : atLow.subtract(coefficient);
        }
        return atLow.multiply(Complexes.exp(s.multiply(-panel.low)))
                .subtract(atHigh.multiply(Complexes.exp(s.multiply(-panel.high))))
                .multiply(half);
    }

    @Override
    public double discountedTail(double rate, double x) {
        Piecewise f = piecewiseTail(1 / rate);
        if (f.cover(x) <= x) {
            return 0;
        }
        double sum = 0;
        double from = 0;
        for (int i = f.indexOf(x); f.has(i) && rate * from < NEGLIGIBLE; ) {
            Panel panel = f.panel(i);
            double to = Math.min(panel.high - x, from + 14 / rate);
            sum += GaussRule.integrate(u -> StrictMath.exp(-rate * u) * panel.at(x + u), from, to);
            effort.spend(500);
            if (to == panel.high - x) {
                i++;
            }
            from = to;
            if (panel.at(x + from) < 1e-17 * rate * sum) {
                break;
            }
        }
        return sum;
    }

    @Override
    public double tailWithGap(double rate, double x) {
        Piecewise f = piecewiseTail();
        double from = Math.max(0, x - f.cover(x));
        double sum = StrictMath.exp(-rate * x);
        for (int i = f.indexOf(x); i >= 0 && StrictMath.exp(-rate * from) > 1e-17 * sum; ) {
            Panel panel = f.panel(i);
            double to = Math.min(x - panel.low, from + 14 / rate);
            sum += GaussRule.integrate(u -> rate * StrictMath.exp(-rate * u) * panel.at(x - u), from, to);
            effort.spend(500);
            if (to == x - panel.low) {
                i--;
            }
            from = to;
        }
        return sum;
    }

    @Override
    public PoissonMixture eventsDuring(double rate, double from, double to, int last) {
        PoissonMixture counts = new PoissonMixture(last, effort);
        Piecewise f = piecewiseTail(Math.min(to, 1 / rate));
        double stop = Math.min(to, from + PoissonMixture.horizon(last) / rate);
        stop = Math.min(stop, f.cover(stop));
        for (double low = from; low < stop; ) {
            Panel panel = f.panel(f.indexOf(low));
            double mean = rate * (low - from);
            // High counts come from the very top of a bounded law, where the weight y^j is steep.
            double steep = Math.max((law.max() - low) / 2, (law.max() - from) / 256);
            double high = Math.min(Math.min(panel.high, stop), low + Math.min(steep, (3 + 3 * Math.sqrt(mean)) / rate));
            high = Math.max(high, Math.nextUp(low));
            for (int g = 0; g < GaussRule.POINTS; g++) {
                double offset = (high - low) * GaussRule.node(g);
                counts.add(rate * (high - low) * GaussRule.weight(g) * panel.at(low + offset), mean + rate * offset);
            }
            low = high;
        }
        if (stop < to) {
            double rest = to < Double.POSITIVE_INFINITY ? law.integratedTail(to) : 0;
            counts.addBeyond(rate * (law.integratedTail(Math.max(from, stop)) - rest));
        }
        return counts;
    }

    @Override
    public double truncatedMoment(int k, double x) {
        if (x <= law.min()) {
            return k == 1 ? x : x * x;
        }
        effort.spend(300);
        Piecewise f = piecewiseTail(x);
        return k == 1 ? f.massTo(x) : 2 * f.firstMomentTo(x);
    }

    /**
     * The Stieltjes integral against the panels of the tail, so that no density is needed. The small steps between
     * panels count as atoms. The error is then that of the tail, and not that of its derivative.
     */
    @Override
    public Approximation expect(DoubleUnaryOperator g, double[] breaks, double to, double beside) {
        Piecewise f = piecewiseTail(to);
        boolean endless = to == Double.POSITIVE_INFINITY;
        double sum = 0;
        double last = 0;
        double before = 1;
        for (int i = 0; f.has(i) && f.panel(i).low < to && !(endless && before < FAR_TAIL); i++) {
            Panel panel = f.panel(i);
            last = (before - panel.at(panel.low)) * g.applyAsDouble(panel.low);
            if (panel.high > law.min()) {
                DoubleUnaryOperator weighted = y -> {
                    effort.spend(60);
                    return -panel.slope(y) * g.applyAsDouble(y);
                };
                last += Quadrature.integrate(weighted, panel.low, Math.min(panel.high, to), breaks, beside + sum);
            }
            sum += last;
            before = panel.at(panel.high);
        }
        // The loop meets the atoms at which a panel below the limit begins, and so not these.
        for (double end : new double[] {law.min() == to ? to : Double.NaN, law.max()}) {
            if (end <= to && Double.isFinite(end) && law.atom(end) > 0) {
                sum += law.atom(end) * g.applyAsDouble(end);
            }
        }
        // Under a power tail the panels double in width, and a sum that is still growing shows in its last term.
        double rest = endless && law.max() == Double.POSITIVE_INFINITY ? 1e3 * Math.abs(last) : 0;
        return new Approximation(sum, 2e-9 * (beside + sum) + rest);
    }
}
