package io.lindley.internal.theory.steady;

import io.lindley.base.numeric.Quadrature;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.Piecewise;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.RenewalEquation;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * FCFS queues with Poisson arrivals, unlimited room and a patience τ that need not be exponential, at any load.
 *
 * <p>The offered wait V is the wait of a customer with endless patience, and a customer is served if τ > V. Each
 * formula gives V's atom at 0 and its density up to one common factor.
 */
final class ImpatientQueue implements SteadyState {
    /** The density is followed until its logarithm has fallen this far below its peak. */
    private static final double LOG_RANGE = 100;

    private final CentralQueue queue;
    private final Distribution patience;
    private final Effort effort = new Effort();
    private final Cached<OfferedWait> offered;

    private ImpatientQueue(CentralQueue queue, Distribution patience) {
        this.queue = queue;
        this.patience = patience;
        this.offered = new Cached<>(
                LawIntegrals.isExponential(queue.service()) ? this::ofExponentialService : this::ofFixedPatience);
    }

    static Optional<SteadyState> of(CentralQueue queue) {
        boolean fits =
                queue.isPoisson() && queue.kind() == Discipline.Kind.FCFS && queue.capacity() == QueueModel.UNLIMITED;
        return queue.patience()
                .filter(patience -> fits && patience.mean() > 0 && patience.kinks().length <= 1000)
                .filter(patience -> LawIntegrals.isExponential(queue.service())
                        || (queue.servers() == 1
                                && patience instanceof Deterministic
                                && queue.service().kinks().length <= 3))
                .map(patience -> new ImpatientQueue(queue, patience));
    }

    /**
     * M/M/c (Baccelli and Hebuterne 1981). The density is λ π_(c-1) exp(λ E min(τ, x) - cμx), where π_n for n < c is
     * proportional to the Poisson law of mean λ/μ. Its logarithm is concave.
     */
    private OfferedWait ofExponentialService() {
        double rate = queue.arrivalRate();
        double capacity = queue.servers() / queue.service().mean();
        LawIntegrals integrals = LawIntegrals.of(patience, effort);
        DoubleUnaryOperator exponent = x -> {
            effort.spend(150);
            return rate * integrals.truncatedMoment(1, x) - capacity * x;
        };
        double mode = rate > capacity ? patience.upperQuantile(capacity / rate) : 0;
        double peak = exponent.applyAsDouble(mode);
        // The patience has a relative error of about 1e-12, which the exponent magnifies.
        if (rate * mode > 1e4) {
            throw Approximation.tooFewDigits();
        }
        DoubleArrayList edges = new DoubleArrayList(patience.kinks());
        edges.addElements(0, new double[] {0, mode});
        double step = Math.min(1 / (rate + capacity), integrals.scale());
        double end = mode;
        for (; exponent.applyAsDouble(end) > peak - LOG_RANGE || step < mode; step *= 2) {
            end = mode + step;
            edges.addElements(0, new double[] {Math.max(0, mode - step), end});
        }
        double last = end;
        double[] sorted =
                edges.doubleStream().filter(x -> x <= last).sorted().distinct().toArray();
        DoubleUnaryOperator density = x -> rate * StrictMath.exp(exponent.applyAsDouble(x) - peak);
        // The sum of π_n over n < c, in units of π_(c-1), is the reciprocal of Erlang's loss formula.
        effort.spend(5.0 * queue.servers());
        double free = 1;
        for (int n = 1; n < queue.servers(); n++) {
            free = 1 + free * n / (rate * queue.service().mean());
        }
        // Where few give up, 1 - P(τ > x) is only as accurate as rounding allows.
        double entering = Quadrature.integrate(density, 0, end, sorted, 0);
        double abandoning = Quadrature.integrate(
                x -> density.applyAsDouble(x) * (1 - patience.tail(x)), 0, end, sorted, 1e-3 * entering);
        double abandonersTime = Quadrature.integrate(
                x -> density.applyAsDouble(x) * Math.max(0, integrals.truncatedMoment(1, x) - x * patience.tail(x)),
                0,
                end,
                sorted,
                entering / (rate + capacity));
        return new OfferedWait(
                free * StrictMath.exp(-peak),
                x -> density.applyAsDouble(x) * patience.tail(x),
                sorted,
                new Approximation(abandoning, (patience.isDiscrete() ? 1e-40 : 1e-13) * entering),
                abandonersTime);
    }

    /**
     * M/G/1 with a fixed patience (Daley 1964). Below τ the density is S', where S has transform 1/φ, as it is for
     * patient customers. Each unit of weight below τ sends λ I(τ - v) above it.
     */
    private OfferedWait ofFixedPatience() {
        double rate = queue.arrivalRate();
        double limit = patience.mean();
        LawIntegrals service = LawIntegrals.of(queue.service(), effort);
        Piecewise solution = RenewalEquation.growing(service, rate);
        double end = Math.min(limit, solution.cover(limit));
        DoubleArrayList edges = DoubleArrayList.of(end);
        for (int i = 0; solution.has(i) && solution.panel(i).low < end; i++) {
            edges.add(solution.panel(i).low);
        }
        for (double kink : queue.service().kinks()) {
            edges.add(limit - kink);
        }
        for (double gap = service.scale(); gap < limit; gap *= 2) {
            edges.add(limit - gap);
        }
        double[] sorted = edges.doubleStream()
                .filter(x -> x >= 0 && x <= end)
                .sorted()
                .distinct()
                .toArray();
        DoubleUnaryOperator density = x -> {
            effort.spend(100);
            return rate * solution.at(x);
        };
        double direct = queue.service().integratedTail(limit);
        double later = Quadrature.integrate(
                x -> density.applyAsDouble(x) * queue.service().integratedTail(limit - x), 0, end, sorted, direct);
        double abandoning = rate * (direct + later);
        return new OfferedWait(1, density, sorted, Approximation.positive(abandoning, 1e-8), limit * abandoning);
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        if (customerClass != ALL) {
            return TimeLaw.UNKNOWN;
        }
        return TimeLaw.of(
                k -> offered.get().servedMoment(k),
                x -> x >= patience.max() ? Approximation.ZERO : offered.get().servedTail(x));
    }

    /** Little's law, for the line and for the servers. */
    @Override
    public double queueMoment(int k) {
        return k == 1
                ? queue.arrivalRate() * offered.get().meanTimeInLine()
                        + throughput() * queue.service().mean()
                : Double.NaN;
    }

    @Override
    public double abandonProbability() {
        return offered.get().abandonedShare();
    }

    @Override
    public double throughput() {
        return queue.arrivalRate() * offered.get().servedShare();
    }
}
