package io.lindley.internal.theory.steady;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.Discipline;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The means of the M/G/1 queue under the disciplines that favour short jobs. Each formula gives the mean for a job of
 * size x, which is then averaged over the law of a class. Laws may have atoms.
 *
 * <p>Below, ρ(x) = λE[B; B ≤ x] is the load of the jobs up to size x, and m_k(x) = E min(B, x)^k.
 */
final class SizeBasedQueue implements SteadyState {
    private final CentralQueue queue;
    private final Distribution law;
    private final double rate;
    private final double idle;
    private final LawIntegrals all;

    private SizeBasedQueue(CentralQueue queue) {
        this.queue = queue;
        this.law = queue.service();
        this.rate = queue.arrivalRate();
        this.idle = 1 - queue.model().load();
        this.all = LawIntegrals.of(law);
    }

    static Optional<SteadyState> of(CentralQueue queue) {
        boolean fits = switch (queue.kind()) {
            case SJF, SRPT, LAS -> queue.model().isMG1();
            default -> false;
        };
        return fits ? Optional.of(new SizeBasedQueue(queue)) : Optional.empty();
    }

    private Distribution lawOf(int customerClass) {
        return customerClass == ALL
                ? law
                : queue.model().classes().get(customerClass).service();
    }

    private Approximation average(Distribution over, DoubleUnaryOperator g, double beside) {
        DoubleUnaryOperator counted = x -> {
            all.effort.spend(300);
            return g.applyAsDouble(x);
        };
        LawIntegrals integrals = over.equals(law) ? all : LawIntegrals.of(over, all.effort);
        return integrals.expect(counted, law.kinks(), Double.POSITIVE_INFINITY, beside);
    }

    /** The load of the jobs larger than x. */
    private double loadAbove(double x) {
        return rate * law.partialMoment(1, x);
    }

    /** 1/((1 - ρ(x)) (1 - ρ(x-))). */
    private double stretch(double x) {
        double spare = idle + loadAbove(x);
        return 1 / (spare * (spare + rate * x * law.atom(x)));
    }

    /** Under SJF the mean wait is λb_2/2 times the stretch (Phipps 1956). */
    @Override
    public TimeLaw waitOf(int customerClass) {
        return queue.kind() == Discipline.Kind.SJF
                ? TimeLaw.ofMean(() -> rate
                        * law.moment(2)
                        / 2
                        * average(lawOf(customerClass), this::stretch, 0).checked())
                : TimeLaw.UNKNOWN;
    }

    @Override
    public TimeLaw sojournOf(int customerClass) {
        Distribution own = lawOf(customerClass);
        return TimeLaw.ofMean(() -> switch (queue.kind()) {
            case SRPT -> shortestRemaining(own);
            case LAS -> leastAttained(own);
            default -> waitOf(customerClass).moment(1) + own.mean();
        });
    }

    /**
     * A job waits λm_2(x)/2 times the stretch, and then stays for the integral of 1/(1 - ρ(y)) up to x (Schrage and
     * Miller 1966). That integral is taken by parts.
     */
    private double shortestRemaining(Distribution own) {
        Approximation waiting = average(own, x -> rate * all.truncatedMoment(2, x) / 2 * stretch(x), own.mean());
        Approximation onTheWay = average(law, y -> rate * y * y * (own.tail(y) + own.atom(y)) * stretch(y), own.mean());
        return waiting.plus(slowedService(own, this::loadAbove))
                .plus(onTheWay.times(-1))
                .checked();
    }

    /** With r = λm_1(x), a job stays λm_2(x)/(2(1 - r)²) + x/(1 - r) (Schrage 1967). */
    private double leastAttained(Distribution own) {
        DoubleUnaryOperator ignored = x -> rate * law.integratedTail(x);
        Approximation delay = average(
                own,
                x -> {
                    double spare = idle + ignored.applyAsDouble(x);
                    return rate * all.truncatedMoment(2, x) / (2 * spare * spare);
                },
                own.mean());
        return delay.plus(slowedService(own, ignored)).checked();
    }

    /**
     * The average of x/(1 - ρ + the load that a job of size x may ignore). Under a very heavy tail that converges too
     * slowly, and what is averaged is its distance from x/(1 - ρ).
     */
    private Approximation slowedService(Distribution own, DoubleUnaryOperator ignored) {
        if (own.tailIndex() > 1.2) {
            return average(own, x -> x / (idle + ignored.applyAsDouble(x)), own.mean());
        }
        Approximation saved = average(own, x -> x / idle / (1 + idle / ignored.applyAsDouble(x)), own.mean());
        return Approximation.rounded(own.mean() / idle).plus(saved.times(-1));
    }
}
