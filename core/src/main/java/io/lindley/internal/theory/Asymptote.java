package io.lindley.internal.theory;

import io.lindley.base.errors.Unreliable;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.LawIntegrals;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * The rule that an asymptote is given only where it is near. Where there is an exact value, the two are compared.
 * Where there is none, the terms that the limit theorem neglects must be small.
 */
final class Asymptote {
    /** The largest factor by which an asymptote may differ from the truth. */
    static final double NEAR = 1.25;

    /** The factor that is allowed to a neglected term, which is known only roughly. */
    private static final double ROUGHLY_NEAR = 1.15;

    private Asymptote() {}

    /** The asymptote, or NaN if it is not known to be near. */
    static double ifNear(double asymptote, DoubleSupplier exact, BooleanSupplier neglectsLittle) {
        if (Double.isNaN(asymptote)) {
            return asymptote;
        }
        double truth;
        try {
            truth = exact.getAsDouble();
        } catch (Unreliable absent) {
            truth = Double.NaN;
        }
        try {
            boolean near =
                    Double.isNaN(truth) ? asymptote > 0 && neglectsLittle.getAsBoolean() : isNear(asymptote, truth);
            return near ? asymptote : Double.NaN;
        } catch (Unreliable undecided) {
            return Double.NaN;
        }
    }

    /** The same for a probability, of which an asymptote above 1 is no approximation. */
    static double ifNearProbability(double asymptote, DoubleSupplier exact, BooleanSupplier neglectsLittle) {
        return asymptote > 1 ? Double.NaN : ifNear(asymptote, exact, neglectsLittle);
    }

    static boolean isNear(double asymptote, double truth) {
        return asymptote <= NEAR * truth && truth <= NEAR * asymptote;
    }

    /** Whether a tail hardly changes over a shift on either side of x, so that the shift may be neglected. */
    static boolean isFlat(DoubleUnaryOperator tail, double x, double shift) {
        double here = tail.applyAsDouble(x);
        return x > 5 * shift
                && tail.applyAsDouble(x - shift) < ROUGHLY_NEAR * here
                && here < ROUGHLY_NEAR * tail.applyAsDouble(x + shift);
    }

    /**
     * The work that ordinary jobs add when one big job passes the level x. It is twice the mean wait that the jobs up
     * to that size would cause, by Kingman's approximation, since they count both before the big job and after it.
     * Batches and irregular gaps bring more customers soon after it.
     */
    static double ordinaryWork(ClassicalQueue queue, double x) {
        double mean = queue.service().mean();
        Distribution gaps = queue.arrivals();
        double batch = queue.batch().mean();
        double variation = gaps.variance() / (gaps.mean() * gaps.mean());
        double burstiness = Math.max(0, batch * variation + batch - 2);
        double square = LawIntegrals.of(queue.service()).truncatedMoment(2, x) + burstiness * mean * mean;
        return queue.arrivalRate() * square / (1 - queue.load())
                + 2 * (batch - 1) * mean
                + Math.max(0, variation - 1) * gaps.mean() / 2;
    }
}
