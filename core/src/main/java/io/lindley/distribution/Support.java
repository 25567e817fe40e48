package io.lindley.distribution;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.CustomLaw.Formula;

/** The ends and the quantiles of a user's law, as its tail shows them. */
final class Support {
    private Support() {}

    /** The upper quantile function of a tail, by bisection. */
    static Formula inverse(Formula tail) {
        return u -> u == 1 ? least(tail) : Roots.firstPositive(x -> !(tail.applyAsDouble(x) > u), 1, 0);
    }

    /** A tail that leaves 1 only by rounding begins at 0. */
    private static double least(Formula tail) {
        double first = Roots.firstPositive(x -> !(tail.applyAsDouble(x) >= 1), 1, 0);
        return first < Double.MIN_NORMAL || tail.applyAsDouble(1.001 * first) > 1 - 1e-12 ? 0 : Math.nextDown(first);
    }

    /**
     * The greatest value, given the user's quantile at 0. An inverse that searches gives a finite one for an endless tail
     * too: the end of its bracket, or the place where the tail underflows. Taken on trust, it would make every moment finite.
     */
    static double greatest(Formula tail, double stated) {
        if (!(stated > 0 && Double.isFinite(stated))) {
            return stated;
        }
        double beyond = tail.applyAsDouble(1.01 * stated);
        if (beyond > 0 && beyond < tail.applyAsDouble(stated)) {
            return Double.POSITIVE_INFINITY;
        }
        double zero = Roots.firstPositive(x -> x >= stated || !(tail.applyAsDouble(x) > 0), Math.min(1, stated), 1e-14);
        boolean underflows = tail.applyAsDouble(0.99 * zero) < 1e-100;
        // A bounded tail such as (1 - x)^100 underflows too, but its formula's inverse knows of an end a little further
        // on.
        boolean endsSoonAfter = stated > zero * (1 + 1e-6) && stated < 1e3 * zero;
        return underflows && !endsSoonAfter ? Double.POSITIVE_INFINITY : stated;
    }
}
