package io.lindley.base.numeric;

import io.lindley.base.text.Numbers;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * How a user's tail behaves where doubles can follow it no further.
 *
 * @param end the last point at which the tail is used
 * @param slope minus the slope of log P(B > x) against log x there; infinity for a bounded law
 * @param index the tail index
 */
public record FarTail(double end, double slope, double index) implements Serializable {
    private static final double LEAST_TAIL = 1e-290;

    /** How many medians out a tail is followed. */
    private static final double FURTHEST = 1e150;

    /** A slope that changes by less than this share over the outer half of the tail is the index of a power. */
    private static final double SETTLED = 1e-6;

    /** A slope that grows by this factor over the outer half outgrows every power. The lognormal's grows by 1.41. */
    private static final double GROWING = 1.3;

    /** Beyond this, the exact index bears on no moment that a question needs. */
    private static final double HIGH_INDEX = 20;

    /** Measures the tail, and checks the stated index, which is NaN if there is none. */
    public static FarTail of(String name, DoubleUnaryOperator tail, double median, double max, double stated) {
        double limit = Math.min(max * (1 - 1e-13), median * FURTHEST);
        double end = lastAbove(tail, LEAST_TAIL, median, limit);
        if (Double.isFinite(max)) {
            double none = Double.POSITIVE_INFINITY;
            return new FarTail(end, none, checked(name, stated, none, none));
        }
        double slope = slope(tail, end);
        double halfway = lastAbove(tail, Math.sqrt(tail.applyAsDouble(end) / 2), median, end);
        double growth = slope / slope(tail, halfway);
        double measured = slope;
        if (Math.abs(growth - 1) < SETTLED) {
            // An index that is whole on paper must be whole here, since the moment of that order is infinite.
            measured = Math.abs(slope - Math.rint(slope)) < 10 * SETTLED
                    ? Math.rint(slope)
                    : Numbers.parse(Numbers.text(slope, 12));
        } else if (growth > GROWING) {
            measured = Double.POSITIVE_INFINITY;
        } else if (!(slope > HIGH_INDEX)) {
            measured = Double.NaN;
        }
        return new FarTail(end, slope, checked(name, stated, measured, slope));
    }

    /** For a tail whose index is known, and that is used no further than {@code max}. */
    public static FarTail known(DoubleUnaryOperator tail, double median, double max, double index) {
        double end = lastAbove(tail, LEAST_TAIL, median, Double.isFinite(max) ? max : median * FURTHEST);
        return new FarTail(end, Double.isFinite(max) || Double.isFinite(index) ? index : slope(tail, end), index);
    }

    private static double checked(String name, double stated, double measured, double slope) {
        String seen = name + "'s tail "
                + (Double.isInfinite(measured)
                        ? "falls faster than any power"
                        : "falls about like x^-" + Numbers.text(slope, 6));
        if (Double.isNaN(stated)) {
            if (Double.isNaN(measured)) {
                throw new IllegalArgumentException(seen
                        + " far out, but has not settled, so it cannot tell which moments exist; state its tail index");
            }
            return measured;
        }
        boolean fits = Double.isNaN(measured)
                ? Math.abs(stated / slope - 1) < 0.25 || Double.isInfinite(stated)
                : Math.min(stated, measured) > HIGH_INDEX || Math.abs(stated / measured - 1) < 100 * SETTLED;
        if (!fits) {
            throw new IllegalArgumentException(seen + ", so its tail index is not " + Numbers.text(stated));
        }
        return stated;
    }

    /** A point up to the limit, just before the tail falls below the level or its formula overflows. */
    private static double lastAbove(DoubleUnaryOperator tail, double level, double median, double limit) {
        if (tail.applyAsDouble(limit) >= level) {
            return limit;
        }
        double first = Roots.firstPositive(x -> x >= limit || !(tail.applyAsDouble(x) >= level), median, 1e-14);
        return first * (1 - 1e-13);
    }

    /** Over the last factor of 100 by which the tail falls before x, or the last 1e10 of x if that is shorter. */
    private static double slope(DoubleUnaryOperator tail, double x) {
        double level = tail.applyAsDouble(x);
        double before = Math.max(1e-10 * x, Roots.first(y -> tail.applyAsDouble(y) <= 100 * level, 0, x, 1e-12));
        return FastMath.log(tail.applyAsDouble(before) / level) / FastMath.log(x / before);
    }

    /** The integral of k y^(k-1) P(B > y) beyond a far x, where the tail has this value, if it goes on as a power. */
    public double area(int k, double x, double tail) {
        return area(k, x, tail, Double.isFinite(index) ? index : slope);
    }

    /** How wrong that may be: by the gap between slope and index, or wholly if the tail is no power. */
    public double doubt(int k, double x, double tail) {
        double area = area(k, x, tail);
        return Double.isFinite(index) ? Math.abs(area - area(k, x, tail, slope)) : area;
    }

    private static double area(int k, double x, double tail, double power) {
        return power > k
                ? k * FastMath.exp(k * FastMath.log(x) + FastMath.log(tail)) / (power - k)
                : Double.POSITIVE_INFINITY;
    }
}
