package io.lindley.internal.theory.steady;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.horizon.BusyPeriodLaw;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.RenewalEquation;
import io.lindley.model.Discipline;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The steady state of a classical queue, or the part of it that a queue under another discipline shares with FCFS.
 */
final class ClassicalSteadyState implements SteadyState {
    /** How much a queue has in common with the classical one. Each includes those before it. */
    private enum Shared {
        WORKLOAD,
        COUNTS,
        MEAN_WAIT,
        EVERYTHING
    }

    private final CentralQueue asked;
    private final ClassicalQueue queue;
    private final Shared shared;
    private final Distribution law;
    private final double load;
    private final boolean single;
    private final boolean firstCome;
    private final boolean preemptive;
    private final boolean stacked;
    private final LawIntegrals service;
    private final Cached<StationaryWait> fcfs;
    private final Cached<PoissonQueue> poisson;
    private final Cached<NonPreemptiveQueue> embedded;

    private ClassicalSteadyState(CentralQueue asked, ClassicalQueue queue, Shared shared) {
        this.asked = asked;
        this.queue = queue;
        this.shared = shared;
        this.law = queue.service();
        this.load = queue.load();
        this.single = queue.servers() == 1;
        this.firstCome = queue.order() == ClassicalQueue.Order.FCFS;
        this.preemptive = queue.discipline().isSymmetric();
        this.stacked = single && queue.order() == ClassicalQueue.Order.LIFO;
        this.service = LawIntegrals.of(law);
        this.fcfs = new Cached<>(() -> new StationaryWait(queue, service));
        this.poisson = new Cached<>(() -> new PoissonQueue(service, queue.arrivalRate()));
        this.embedded = new Cached<>(() -> new NonPreemptiveQueue(service, queue.arrivalRate()));
    }

    static Optional<SteadyState> of(CentralQueue asked) {
        return asked.underFcfs().flatMap(fcfs -> {
            Optional<ClassicalQueue> same = ClassicalQueue.of(asked.model());
            if (same.isPresent()) {
                return Optional.of(new ClassicalSteadyState(asked, same.get(), Shared.EVERYTHING));
            }
            Shared shared = asked.countsLikeFcfs()
                    ? Shared.MEAN_WAIT
                    : asked.isBlind() && LawIntegrals.isExponential(asked.service()) ? Shared.COUNTS : Shared.WORKLOAD;
            return shared != Shared.WORKLOAD || asked.servers() == 1
                    ? Optional.of(new ClassicalSteadyState(asked, fcfs, shared))
                    : Optional.empty();
        });
    }

    /** Whether arrivals see a geometric number (Núñez-Queija 2001, (2); for symmetric disciplines, Kelly 1979). */
    private boolean isGeometric() {
        return (stacked && fcfs.get().isRenewal()) || (preemptive && queue.isMG1());
    }

    @Override
    public double queuePmf(int n) {
        if (shared == Shared.WORKLOAD) {
            return Double.NaN;
        }
        ExponentialServers markov = fcfs.get().markov;
        if (markov != null) {
            return Approximation.unlessUnderflowed(markov.probability(n));
        }
        if (isGeometric()) {
            return n == 0 ? 1 - load : load * arrivalQueuePmf(n - 1);
        }
        return !preemptive && queue.isMG1()
                ? Approximation.unlessUnderflowed(embedded.get().probability(n))
                : Double.NaN;
    }

    @Override
    public double arrivalQueuePmf(int n) {
        if (shared == Shared.WORKLOAD && n > 0) {
            return Double.NaN;
        }
        StationaryWait wait = fcfs.get();
        if (wait.markov != null) {
            return Approximation.unlessUnderflowed(wait.markov.seen(n));
        }
        if (n == 0 || isGeometric()) {
            return n == 0
                    ? wait.findsEmpty()
                    : Approximation.unlessUnderflowed(wait.findsEmpty() * StrictMath.pow(wait.findsBusy(), n));
        }
        return queue.isMG1() ? queuePmf(n) : Double.NaN;
    }

    @Override
    public double queueMoment(int k) {
        if (shared == Shared.WORKLOAD) {
            return Double.NaN;
        }
        StationaryWait wait = fcfs.get();
        if (wait.markov != null) {
            return MomentSeries.lastMoment(wait.markov.queueSeries(k));
        }
        double[] unit = MomentSeries.ofConstant(1, k);
        if (isGeometric()) {
            double[] others = MomentSeries.geometricSum(wait.findsBusy() / wait.findsEmpty(), unit);
            return load * MomentSeries.lastMoment(MomentSeries.times(others, unit));
        }
        if (preemptive || !queue.isMG1()) {
            return Double.NaN;
        }
        // Under FCFS a departure leaves behind the arrivals of its sojourn.
        Arrays.setAll(unit, j -> j == 0 ? 0 : unit[j] * queue.arrivalRate());
        return MomentSeries.lastMoment(
                MomentSeries.compose(MomentSeries.times(wait.series(k), MomentSeries.of(law, k)), unit));
    }

    @Override
    public TimeLaw workload() {
        return TimeLaw.withSlowTail(
                k -> fcfs.get().workloadMoment(k), x -> fcfs.get().workloadTail(x));
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        if (customerClass != ALL || preemptive || shared.compareTo(Shared.MEAN_WAIT) < 0) {
            return TimeLaw.UNKNOWN;
        }
        IntToDoubleFunction moments = k -> MomentSeries.lastMoment(fcfs.get().series(k));
        if (shared == Shared.EVERYTHING && firstCome) {
            return RenewalEquation.isInverted(service)
                    ? TimeLaw.withSlowTail(moments, x -> fcfs.get().tail(x))
                    : TimeLaw.of(moments, x -> fcfs.get().tail(x));
        }
        if (shared == Shared.EVERYTHING && queue.isMG1()) {
            return TimeLaw.withSlowTail(
                    k -> MomentSeries.lastMoment(poisson.get().lastComeWaitSeries(k)),
                    x -> poisson.get().lastComeWaitTail(x));
        }
        // The order of service changes no mean. Random order divides the second moment by 1 - ρ/2 (Kingman 1962).
        boolean kingman = asked.kind() == Discipline.Kind.RANDOM && queue.isMG1();
        return TimeLaw.ofMoments(k -> k == 1
                ? moments.applyAsDouble(1)
                : k == 2 && kingman ? moments.applyAsDouble(2) / (1 - load / 2) : Double.NaN);
    }

    @Override
    public TimeLaw sojournOf(int customerClass) {
        if (shared != Shared.EVERYTHING) {
            return TimeLaw.UNKNOWN;
        }
        if (stacked && queue.isMG1()) {
            return customerClass == ALL ? new BusyPeriodLaw(queue, 0).law() : busyPeriodFrom(customerClass);
        }
        if (customerClass != ALL || preemptive) {
            // Coffman, Muntz and Trotter (1970), for M/M/1 under PS.
            boolean shares =
                    queue.isMG1() && queue.order() == ClassicalQueue.Order.PS && LawIntegrals.isExponential(law);
            double mean = law.mean() / (1 - load);
            return TimeLaw.ofMoments(
                    k -> shares && k <= 2 ? (k == 1 ? mean : 4 * mean * mean / (2 - load)) : Double.NaN);
        }
        return TimeLaw.withSlowTail(k -> Double.NaN, this::sojournTail);
    }

    /** Under LIFO a sojourn is the time to clear the customer's own service and all that arrives meanwhile. */
    private TimeLaw busyPeriodFrom(int customerClass) {
        Distribution own = asked.model().classes().get(customerClass).service();
        return TimeLaw.ofMoments(k -> own.mean() > 0 && law.moment(k) == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : MomentSeries.lastMoment(MomentSeries.compose(
                        MomentSeries.of(own, k), MomentSeries.ofClearingTime(law, queue.arrivalRate(), k))));
    }

    private Approximation sojournTail(double x) {
        StationaryWait wait = fcfs.get();
        if (firstCome && wait.markov != null) {
            return Approximation.positive(wait.markov.sojournTail(x), 1e-12);
        }
        if (!queue.isMG1()) {
            return Approximation.UNKNOWN;
        }
        return firstCome
                ? wait.tail(x).plus(poisson.get().inServiceAt(x))
                : poisson.get().lastComeSojournTail(x);
    }
}
