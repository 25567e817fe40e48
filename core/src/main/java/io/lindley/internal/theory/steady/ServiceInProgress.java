package io.lindley.internal.theory.steady;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import org.jspecify.annotations.Nullable;

/** The age, residual and length of the service under way in the steady state, given that n are present. */
public final class ServiceInProgress {
    private final ClassicalQueue queue;
    private final Distribution law;
    private final LawIntegrals service;
    private final @Nullable NonPreemptiveQueue embedded;

    /** The queue must be stable. */
    public ServiceInProgress(ClassicalQueue queue) {
        this.queue = queue;
        this.law = queue.service();
        this.service = LawIntegrals.of(law);
        this.embedded = queue.isMG1() && queue.discipline().hasWait()
                ? new NonPreemptiveQueue(service, queue.arrivalRate())
                : null;
    }

    /**
     * Whether the service under way is independent of the number present. Under LIFO a customer is served only at the
     * level where it arrived, whatever the arrivals (Núñez-Queija 2001, (5)).
     */
    private boolean isUnconditional(int n) {
        return n >= 1
                && queue.discipline().isSymmetric()
                && (queue.isMG1() || (queue.servers() == 1 && queue.order() == ClassicalQueue.Order.LIFO));
    }

    private boolean isMemoryless(int n) {
        return n >= 1 && queue.servers() == 1 && LawIntegrals.isExponential(law);
    }

    private double excessMean() {
        return law.moment(2) / (2 * law.mean());
    }

    /** P(B' ≤ x) for the law with density F/b. */
    private double excessCdf(double x) {
        return x <= 0 ? 0 : Math.min(1, service.truncatedMoment(1, x) / law.mean());
    }

    public double ageMean(int n) {
        return isUnconditional(n) ? excessMean() : embedded != null && n >= 1 ? embedded.ageMean(n) : Double.NaN;
    }

    public double residualMean(int n) {
        if (isUnconditional(n) || isMemoryless(n)) {
            return excessMean();
        }
        return embedded != null && n >= 1 ? embedded.residualMean(n) : Double.NaN;
    }

    public double lengthMean(int n) {
        return ageMean(n) + residualMean(n);
    }

    public double ageCdf(int n, double x) {
        return isUnconditional(n) ? excessCdf(x) : embedded != null && n >= 1 ? embedded.ageCdf(n, x) : Double.NaN;
    }

    public double residualCdf(int n, double x) {
        if (isUnconditional(n) || isMemoryless(n)) {
            return excessCdf(x);
        }
        return embedded != null && n >= 1 ? embedded.residualCdf(n, x) : Double.NaN;
    }

    public double lengthCdf(int n, double x) {
        if (isUnconditional(n)) {
            if (x <= 0 || (law.tail(x) == 1 && x <= law.min())) {
                return 0;
            }
            // E[B; B ≤ x], by whichever subtraction loses less.
            double young = service.truncatedMoment(1, x);
            Approximation shorter = young < 1e-3 * law.mean()
                    ? new Approximation(young - x * law.tail(x), 1e-11 * young)
                    : new Approximation(law.mean() - law.partialMoment(1, x), 1e-14 * law.mean());
            return shorter.times(1 / law.mean()).probability();
        }
        return embedded != null && n >= 1 ? embedded.lengthCdf(n, x) : Double.NaN;
    }

    /** Poisson arrivals preempt at a typical moment of a service. Other arrivals do not. */
    private boolean preemptsAtRandom() {
        return queue.order() == ClassicalQueue.Order.LIFO && (queue.isMG1() || LawIntegrals.isExponential(law));
    }

    public double preemptedResidualMean() {
        return preemptsAtRandom() ? excessMean() : Double.NaN;
    }

    public double preemptedResidualCdf(double x) {
        return preemptsAtRandom() ? excessCdf(x) : Double.NaN;
    }
}
