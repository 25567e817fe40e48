package io.lindley.internal.theory.horizon;

import io.lindley.base.numeric.Complexes;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.FilteredSum;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The tails of the workload and of the FCFS sojourn at a fixed time in the M/G/1 queue from empty, for a law with a
 * density. The workload's is also the probability of ruin by that time (Prabhu 1961).
 *
 * <p>With q for the time and s for the level, the workload's tail has the transform R/q, where
 *
 * <pre>R = -λD/(q/κ - λsD), with D = (T(κ) - T(s))/(κ - s),</pre>
 *
 * <p>and the sojourn's has (T(s) + β(s) R)/q. Both variables are inverted by the trapezoid rule on a vertical line
 * (Choudhury, Lucantoni and Whitt 1994). The error is absolute, so tails below about 1e-4 are out of reach.
 */
final class DoubleInversion {
    /** The period of each rule over the point at which it inverts. */
    private static final double PERIOD = 4;

    /** The real part of each line times that point. Aliasing is e^(-PERIOD × damping) of the tail a period later. */
    private static final double TIME_DAMPING = 6.5;

    private static final double LEVEL_DAMPING = 5;
    private static final int FIRST_LENGTH = 48;
    private static final int LAST_LENGTH = 768;

    private final LaplaceExponent exponent;
    private final double t;
    private final List<BusyPeriodRoot> roots = new ArrayList<>();

    DoubleInversion(LaplaceExponent exponent, double t) {
        this.exponent = exponent;
        this.t = t;
    }

    /** Whether the answer is smooth enough. Under a nearly constant service time it ripples. */
    static boolean fits(LawIntegrals service, double t) {
        return service.law.isContinuous() && service.periods(t, false).length == 0;
    }

    /** P(V > x), or with a further service P(V + B > x), for x > 0. */
    Approximation tail(double x, boolean withService) {
        List<Complex> tails = new ArrayList<>();
        double before = Double.NaN;
        double changeBefore = Double.POSITIVE_INFINITY;
        for (int length = FIRST_LENGTH; ; length *= 2) {
            exponent.service.effort.spend(100.0 * length * length);
            while (tails.size() < length) {
                int j = tails.size();
                tails.add(exponent.service.tailTransform(point(LEVEL_DAMPING, x, j)));
                if (roots.size() == j) {
                    roots.add(exponent.root(point(TIME_DAMPING, t, j), j == 0 ? null : roots.get(j - 1)));
                }
            }
            Approximation sum = sum(x, tails, withService);
            double change = length == FIRST_LENGTH ? Double.POSITIVE_INFINITY : Math.abs(sum.value() - before);
            // Near a kink two sums can agree by chance, so the change before this one counts too.
            double truncation = Math.max(change, exponent.service.law.kinks().length > 0 ? changeBefore / 32 : 0);
            double aliasing = StrictMath.exp(-PERIOD * TIME_DAMPING)
                    + 2 * StrictMath.exp(-PERIOD * LEVEL_DAMPING) * Math.abs(sum.value());
            if (truncation < Math.max(3e-8 * sum.value(), 3 * sum.error() + aliasing) || length == LAST_LENGTH) {
                return sum.plus(new Approximation(0, truncation + aliasing));
            }
            before = sum.value();
            changeBefore = change;
        }
    }

    private static Complex point(double damping, double at, int j) {
        return new Complex(damping / at, 2 * Math.PI * j / (PERIOD * at));
    }

    /** The tapered double sum, with its rounding error. The terms at -j and -k are the conjugates of those at j and k. */
    private Approximation sum(double x, List<Complex> tails, boolean withService) {
        int length = tails.size();
        double[] filter = FilteredSum.filter(length);
        Complex[] weights = new Complex[length];
        Arrays.setAll(
                weights,
                j -> Complexes.exp(new Complex(0, 2 * Math.PI * (j % PERIOD) / PERIOD))
                        .multiply(j == 0 ? filter[j] / 2 : filter[j]));
        double sum = 0;
        double squaredRounding = 0;
        for (int j = 0; j < length; j++) {
            BusyPeriodRoot root = roots.get(j);
            Complex inTime = weights[j].divide(root.q);
            Complex idle = Complexes.complement(root.ratio);
            for (int k = 1 - length; k < length; k++) {
                Complex s = point(LEVEL_DAMPING, x, k);
                Complex tail = k < 0 ? tails.get(-k).conjugate() : tails.get(k);
                Complex inLevel = k < 0 ? weights[-k].conjugate() : k == 0 ? weights[0].multiply(2) : weights[k];
                Complex rise = tail.multiply(exponent.rate).subtract(root.ratio);
                Complex divisor = idle.multiply(root.kappa.subtract(s)).add(s.multiply(rise));
                Complex value = rise.divide(divisor);
                double rounding = Complexes.abs(inTime)
                        * filter[Math.abs(k)]
                        * (Complexes.abs(root.ratio) + exponent.rate * Complexes.abs(tail))
                        / Complexes.abs(divisor)
                        * (1 + Complexes.abs(s) * Complexes.abs(value));
                value = withService ? tail.add(value.multiply(Complexes.complement(tail.multiply(s)))) : value;
                sum += value.multiply(inTime).multiply(inLevel).getReal();
                squaredRounding += rounding * rounding;
            }
        }
        double scale = 2 * StrictMath.exp(TIME_DAMPING + LEVEL_DAMPING) / (PERIOD * t * PERIOD * x);
        return new Approximation(sum, 5e-15 * Math.sqrt(squaredRounding)).times(scale);
    }
}
