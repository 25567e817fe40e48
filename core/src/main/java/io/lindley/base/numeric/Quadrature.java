package io.lindley.base.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Adaptive integration of a function that is not negative, by halving until the Gauss rule no longer changes. */
public final class Quadrature {
    private static final double TOLERANCE = 1e-11;
    private static final int MOST_HALVINGS = 40;

    private Quadrature() {}

    /**
     * The integral, with an error of about 1e-11 of the result plus {@code beside} for each piece.
     *
     * @param breaks where the function is known not to be smooth, ascending
     */
    public static double integrate(DoubleUnaryOperator f, double from, double to, double[] breaks, double beside) {
        int found = Arrays.binarySearch(breaks, from);
        double sum = 0;
        double low = from;
        for (int i = found >= 0 ? found + 1 : -found - 1; i < breaks.length && breaks[i] < to; i++) {
            sum += integrate(f, low, breaks[i], beside + sum);
            low = breaks[i];
        }
        return sum + integrate(f, low, to, beside + sum);
    }

    /** The same for a function with no known breaks. */
    public static double integrate(DoubleUnaryOperator f, double from, double to, double beside) {
        return refine(f, from, to, GaussRule.integrate(f, from, to), beside, 0);
    }

    private static double refine(
            DoubleUnaryOperator f, double from, double to, double whole, double beside, int depth) {
        double middle = (from + to) / 2;
        double left = GaussRule.integrate(f, from, middle);
        double right = GaussRule.integrate(f, middle, to);
        double allowed = TOLERANCE * (Math.abs(beside) + Math.abs(whole)) + Double.MIN_NORMAL;
        if (depth == MOST_HALVINGS || !(Math.abs(left + right - whole) > allowed)) {
            return left + right;
        }
        return refine(f, from, middle, left, beside + right, depth + 1)
                + refine(f, middle, to, right, beside + left, depth + 1);
    }
}
