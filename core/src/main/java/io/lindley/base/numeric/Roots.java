package io.lindley.base.numeric;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Searches along the real line. Bisection on a predicate copes with jumps, poles and overflow inside the bracket.
 * Brent's method is quicker for a smooth function, which may be infinite at one end.
 */
public final class Roots {
    private static final int MOST_EVALUATIONS = 2000;
    private static final double GOLDEN = 0.3819660112501051;
    private static final double HUGE = 1e100;

    private Roots() {}

    /** The least x in (low, high] where a predicate that is false at low and true from some point on holds. */
    public static double first(DoublePredicate holds, double low, double high, double tolerance) {
        double below = low;
        double above = high;
        for (int step = 0; step < 1200 && above - below > tolerance * Math.abs(above); step++) {
            double middle = below + (above - below) / 2;
            if (middle == below || middle == above) {
                break;
            }
            if (holds.test(middle)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    /** The same on the positive half-line, doubling from a guess. Infinity if the predicate never holds. */
    public static double firstPositive(DoublePredicate holds, double guess, double tolerance) {
        double low = 0;
        for (double high = guess; high < Double.POSITIVE_INFINITY; high *= 2) {
            if (holds.test(high)) {
                return first(holds, low, high, tolerance);
            }
            low = high;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Where an increasing function crosses 0, or the end of the interval that is nearest to that. */
    public static double root(DoubleUnaryOperator function, double low, double high) {
        if (function.applyAsDouble(low) >= 0) {
            return low;
        }
        if (function.applyAsDouble(high) <= 0) {
            return high;
        }
        return new BrentSolver(1e-12, 1e-13 * (high - low), 0)
                .solve(MOST_EVALUATIONS, x -> finite(function, x), low, high);
    }

    /** The root of an increasing function between 0 and a limit, searched for by doubling; the limit if there is none. */
    public static double positiveRoot(DoubleUnaryOperator function, double guess, double limit) {
        double high = Math.min(guess, limit);
        while (high < limit && function.applyAsDouble(high) < 0) {
            high = Math.min(2 * high, limit);
        }
        double low = high / 2;
        for (int i = 0; i < 400 && function.applyAsDouble(low) > 0; i++) {
            high = low;
            low /= 2;
        }
        return root(function, low, high);
    }

    /** Where a function that falls and then rises is least, to a share of the interval, by golden sections. */
    public static double minimum(DoubleUnaryOperator function, double low, double high, double tolerance) {
        double near = low;
        double far = high;
        double best = low + GOLDEN * (high - low);
        double least = finite(function, best);
        while (Math.abs(far - near) > tolerance * (high - low) + 4 * Math.ulp(high)) {
            double probe = best + GOLDEN * (far - best);
            double value = finite(function, probe);
            if (value < least || (value == least && probe < best)) {
                near = best;
                best = probe;
                least = value;
            } else {
                far = near;
                near = probe;
            }
        }
        return best;
    }

    private static double finite(DoubleUnaryOperator function, double x) {
        double value = function.applyAsDouble(x);
        return value < HUGE ? Math.max(-HUGE, value) : HUGE;
    }
}
