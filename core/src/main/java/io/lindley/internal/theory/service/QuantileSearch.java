package io.lindley.internal.theory.service;

import io.lindley.base.numeric.Roots;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Finds the level at which a tail falls to a probability, and proves from the tail's own error that it is right. */
final class QuantileSearch {
    /** The relative distance on either side at which the tail must be clearly above, and below, the probability. */
    private static final double MARGIN = 8e-7;

    private QuantileSearch() {}

    /** The least x with P(X > x) ≤ probability, or NaN if the tail is unknown. */
    static double find(DoubleFunction<Approximation> tail, double probability, DoubleSupplier mean) {
        Approximation atZero = tail.apply(0);
        if (atZero.isUnknown() || !(probability > 0)) {
            return Double.NaN;
        }
        if (atZero.value() + Math.max(0, atZero.error() - 1e-8 * atZero.value()) <= probability * (1 + 1e-13)) {
            return 0;
        }
        Map<Double, Approximation> known = new HashMap<>();
        DoubleUnaryOperator value = x -> known.computeIfAbsent(x, tail::apply).value();
        // The answer for an exponential tail is a first guess, but a far tail may be out of reach or much lighter.
        double guess = mean.getAsDouble() / atZero.value() * Math.min(4, StrictMath.log(atZero.value() / probability));
        double high = guess > 0 && guess < Double.POSITIVE_INFINITY ? guess : 1;
        if (Double.isNaN(value.applyAsDouble(high))) {
            return Double.NaN;
        }
        double low = high;
        while (value.applyAsDouble(high) > probability && high < 1e300) {
            low = high;
            if (known.computeIfAbsent(low, tail::apply).error() > value.applyAsDouble(low)) {
                throw Approximation.tooFewDigits();
            }
            high *= value.applyAsDouble(high) > 1e4 * probability ? 4 : 2;
        }
        while (value.applyAsDouble(low) <= probability && low > 1e-300) {
            high = low;
            low /= 2;
        }
        double x = Roots.root(y -> StrictMath.log(probability / Math.max(value.applyAsDouble(y), 1e-300)), low, high);
        Approximation before = tail.apply(x * (1 - MARGIN));
        Approximation after = tail.apply(x * (1 + MARGIN));
        if (!(before.value() - before.error() > probability && after.value() + after.error() <= probability)) {
            throw Approximation.tooFewDigits();
        }
        boolean jumps = before.value() - after.value() > 1e-4 * probability;
        return jumps ? atom(y -> value.applyAsDouble(y) <= probability, x) : x;
    }

    /** A simulation finds an atom with no error at all, so its place is found to the last digit. */
    private static double atom(DoublePredicate isPast, double near) {
        double x = Roots.first(isPast, near * (1 - 1e-10), near * (1 + 1e-10), 0);
        double round = new BigDecimal(x).round(new MathContext(12)).doubleValue();
        return Math.abs(round - x) < 3e-14 * x ? round : x;
    }
}
