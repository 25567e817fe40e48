package io.lindley.internal.theory.transform;

import io.lindley.base.numeric.Complexes;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Laplace inversion with an error estimate, by the trapezoid rule on a vertical line (Abate and Whitt 1992).
 *
 * <p>All times in (T/2, T], for T a power of two, share a line and its step 2π/(4T), so that a long list of times or
 * of rows evaluates the law's transform only a few hundred times an octave. The line stands at 7.39/T from the
 * abscissa of convergence, or further right, near the saddle point, for a function that is still rising steeply.
 * Transforms are given as logarithms, so that values down to the least double keep their relative accuracy.
 *
 * <p>The error has four parts. Aliasing is bounded from the transform on the real axis. {@link FilteredSum} estimates
 * truncation and rounding. A law on or near a lattice makes the answer ripple at a frequency that a short sum never
 * reaches, so the amplitude there is measured apart.
 */
public final class Inversion<P extends Inversion.Point> {
    private static final double DAMPING = 7.39;
    private static final int FIRST_LENGTH = 128;
    private static final int MAX_LENGTH = 1 << 18;
    private static final double GOAL = 3e-8;

    /** What transforms share at one argument. */
    interface Point {
        /** The factor by which rounding in the law's transform is magnified here. */
        double conditioning();
    }

    /** A point that serves one transform, and holds its logarithm. */
    public record Value(Complex log, double conditioning) implements Point {}

    public interface Points<P> {
        /** The point at q. Off the real axis a point with the same real part is given, usually a neighbour. */
        P at(Complex q, @Nullable P near);
    }

    /**
     * What is known of the function to be found.
     *
     * @param offset a known part of the answer, to be added to the inverse
     * @param jumps whether the inverse may jump; its limit from the right is then returned
     */
    public record Target(Approximation offset, boolean jumps) {
        public static final Target CONTINUOUS = new Target(Approximation.ZERO, false);
    }

    private final LawIntegrals service;
    private final double abscissa;
    private final Points<P> points;
    private final boolean kinked;
    private final Map<Integer, P> onAxis = new HashMap<>();
    /** Neighbouring points of a line, by its rung, its octave and the first one's term. */
    private final Map<List<Number>, List<P>> stretches = new HashMap<>();

    /** @param abscissa the transforms are analytic to the right of this */
    public Inversion(LawIntegrals service, double abscissa, Points<P> points) {
        this.service = service;
        this.abscissa = abscissa;
        this.points = points;
        this.kinked = service.law.max() < Double.POSITIVE_INFINITY || service.law.kinks().length > 0;
    }

    double abscissa() {
        return abscissa;
    }

    /** The target's offset plus the inverse at t > 0. */
    public Approximation at(double t, Target target, Function<P, Complex> logTransform) {
        return new Attempt(t, logTransform).run(target);
    }

    /** The distance of line number {@code rung} from the abscissa. */
    private static double distance(int rung) {
        return Math.scalb(rung % 2 == 0 ? DAMPING : DAMPING * Math.sqrt(2), Math.floorDiv(rung, 2));
    }

    private P onAxis(int rung) {
        return onAxis.computeIfAbsent(rung, key -> points.at(Complexes.real(abscissa + distance(key)), null));
    }

    /** One function at one time. */
    private final class Attempt {
        private final double t;
        private final Function<P, Complex> logTransform;
        private final int octave;
        private final double period;
        private final Map<Integer, Double> logOnAxis = new HashMap<>();
        private int rung;

        Attempt(double t, Function<P, Complex> logTransform) {
            this.t = t;
            this.logTransform = logTransform;
            octave = Math.getExponent(Math.nextDown(t)) + 1;
            period = Math.scalb(4.0, octave);
            rung = -2 * octave;
        }

        /** The logarithm of Chernoff's bound on the function at a time, from the transform at a rung. */
        private double logBound(int at, double time) {
            double log = logOnAxis.computeIfAbsent(
                    at, key -> logTransform.apply(onAxis(key)).getReal());
            return log + StrictMath.log(distance(at)) + (abscissa + distance(at)) * time;
        }

        /** The trapezoid rule adds e^(-a period) f(t + period) to f(t), where a is the real part of the line. */
        private double logAliasing() {
            double least = Double.POSITIVE_INFINITY;
            for (int below : new int[] {1, 2, 4, 7, 10}) {
                double bound = logBound(rung - below, t + period);
                least = bound < least ? bound : least;
            }
            return least + 2 - (abscissa + distance(rung)) * period;
        }

        Approximation run(Target target) {
            for (int climbed = 0; climbed < 100 && logBound(rung, t) > -760; climbed++) {
                if (!(logBound(rung + 1, t) < logBound(rung, t) || logAliasing() > logBound(rung, t) - 22)) {
                    break;
                }
                rung++;
            }
            double logScale = logBound(rung, t);
            if (logScale <= -760) {
                return target.offset();
            }
            Approximation known = target.offset().plus(new Approximation(0, StrictMath.exp(logAliasing())));
            return sum(known, target.jumps(), logScale);
        }

        private Approximation sum(Approximation known, boolean jumps, double logScale) {
            double scale = StrictMath.exp(logScale);
            FilteredSum sum = new FilteredSum(jumps, kinked);
            double[] periods = service.periods(t, jumps);
            double[] ripples = new double[periods.length];
            for (int i = 0; i < periods.length; i++) {
                ripples[i] = ripple(Math.round(period / periods[i]), logScale);
            }
            for (int length = FIRST_LENGTH; ; length *= 2) {
                double before = service.effort.spent();
                while (sum.size() < length) {
                    P point = point(0, sum.size());
                    Complex log = logTransform.apply(point);
                    double rounding = 5e-15 * point.conditioning() + 3e-16 * (Complexes.abs(log) + sum.size());
                    sum.add(term(log, sum.size(), logScale), rounding);
                }
                Approximation inverse = sum.estimate();
                double unseen = 0;
                double unreachable = 0;
                for (int i = 0; i < periods.length; i++) {
                    unseen += length < 4 * period / periods[i] ? ripples[i] : 0;
                    unreachable += MAX_LENGTH < 8 * period / periods[i] ? ripples[i] : 0;
                }
                double truncation = (inverse.error() + unseen) * scale;
                double fixed = known.error() + sum.rounding() * scale;
                double value = known.value() + inverse.value() * scale;
                Approximation result = new Approximation(value, truncation + fixed);
                double nextCost = 4 * (service.effort.spent() - before);
                boolean settled = !(truncation > Math.max(GOAL * Math.abs(value), fixed));
                boolean goodEnough = nextCost > 5e7 && result.isReliable();
                boolean hopeless = unreachable > inverse.error() && !result.isReliable();
                if (settled || hopeless || goodEnough || length == MAX_LENGTH || !service.effort.affords(nextCost)) {
                    return result;
                }
            }
        }

        /** A bound on the part of the function that oscillates near the frequency of one term and its multiples. */
        private double ripple(long centre, double logScale) {
            if (centre < 2 * FIRST_LENGTH) {
                return 1;
            }
            long first = centre - FIRST_LENGTH;
            double[] filter = FilteredSum.filter(FIRST_LENGTH);
            Complex amplitude = Complex.ZERO;
            for (int j = 1; j < 2 * FIRST_LENGTH; j++) {
                Complex term = term(logTransform.apply(point(first, j)), first + j, logScale);
                amplitude = amplitude.add(term.multiply(filter[Math.abs(j - FIRST_LENGTH)]));
            }
            return 4 * Complexes.abs(amplitude);
        }

        /** Term j of the trapezoid rule with its conjugate, over e^logScale. */
        private Complex term(Complex log, long j, double logScale) {
            service.effort.spend(200);
            double turns = j * (t / period);
            double size = log.getReal() + (abscissa + distance(rung)) * t - logScale;
            double phase = log.getImaginary() + 2 * Math.PI * (turns - Math.floor(turns));
            return Complexes.exp(new Complex(size, phase)).multiply(2 / period);
        }

        private P point(long first, int offset) {
            List<P> stretch = stretches.computeIfAbsent(List.of(rung, octave, first), key -> new ArrayList<>());
            while (stretch.size() <= offset) {
                long j = first + stretch.size();
                P near = stretch.isEmpty() ? onAxis(rung) : stretch.get(stretch.size() - 1);
                stretch.add(
                        j == 0
                                ? near
                                : points.at(new Complex(abscissa + distance(rung), 2 * Math.PI * j / period), near));
            }
            return stretch.get(offset);
        }
    }
}
