package io.lindley.internal.exact;

import io.lindley.distribution.Distribution;
import io.lindley.internal.exact.service.Approximation;
import io.lindley.internal.exact.service.Effort;
import io.lindley.internal.exact.service.LawIntegrals;
import io.lindley.internal.exact.service.MomentSeries;
import io.lindley.internal.exact.steady.ExponentialServers;
import io.lindley.internal.exact.steady.NonPreemptiveQueue;
import io.lindley.internal.exact.steady.PoissonQueue;
import io.lindley.internal.exact.steady.StationaryWait;
import io.lindley.internal.exact.transform.LaplaceExponent;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import org.jspecify.annotations.Nullable;

/** Exact values of the stationary queue. Every row is NaN unless the load lies strictly between 0 and 1. */
public final class StationaryTheory {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private final QueueModel model;
    private final Distribution law;
    private final double load;
    private final boolean stable;
    private final boolean single;
    private final boolean firstCome;
    private final boolean preemptive;
    private final boolean stacked;
    private @Nullable LawIntegrals service;
    private @Nullable StationaryWait wait;
    private @Nullable PoissonQueue poisson;
    private @Nullable NonPreemptiveQueue embedded;
    private @Nullable BusyPeriodTheory busyPeriod;

    public StationaryTheory(QueueModel model) {
        this.model = model;
        this.law = model.service();
        this.load = model.load();
        this.stable = load > 0 && load < 1;
        this.single = model.servers() == 1;
        this.firstCome = model.discipline().equals(Discipline.FCFS);
        this.preemptive = model.discipline().isSymmetric();
        this.stacked = single && model.discipline().equals(Discipline.LIFO);
    }

    private LawIntegrals service() {
        if (service == null) {
            service = LawIntegrals.of(law, new Effort());
        }
        return service;
    }

    private StationaryWait fcfs() {
        if (wait == null) {
            wait = new StationaryWait(model, service());
        }
        return wait;
    }

    private PoissonQueue poisson() {
        if (poisson == null) {
            poisson = new PoissonQueue(service(), model.arrivalRate());
        }
        return poisson;
    }

    private NonPreemptiveQueue embedded() {
        if (embedded == null) {
            embedded = new NonPreemptiveQueue(service(), model.arrivalRate());
        }
        return embedded;
    }

    private BusyPeriodTheory busyPeriod() {
        if (busyPeriod == null) {
            busyPeriod = new BusyPeriodTheory(model, 0);
        }
        return busyPeriod;
    }

    private boolean lacksMoment(int k) {
        return law.moment(k) == INFINITE;
    }

    /** Whether arrivals see a geometric number (Núñez-Queija 2001, (2); for symmetric disciplines, Kelly 1979). */
    private boolean isGeometric() {
        return (stacked && fcfs().isRenewal()) || (preemptive && model.isMG1());
    }

    private boolean isEmbedded() {
        return stable && !preemptive && model.isMG1();
    }

    public double queuePmf(int n) {
        if (!stable || (single && n == 0)) {
            return stable ? 1 - load : Double.NaN;
        }
        ExponentialServers markov = fcfs().markov;
        if (markov != null) {
            return Approximation.unlessUnderflowed(markov.probability(n));
        }
        if (isGeometric()) {
            return load * arrivalQueuePmf(n - 1);
        }
        return isEmbedded() ? Approximation.unlessUnderflowed(embedded().probability(n)) : Double.NaN;
    }

    public double arrivalQueuePmf(int n) {
        if (!stable) {
            return Double.NaN;
        }
        ExponentialServers markov = fcfs().markov;
        if (markov != null) {
            return Approximation.unlessUnderflowed(markov.seen(n));
        }
        if (n == 0 || isGeometric()) {
            return fcfs().findsEmpty() * StrictMath.pow(fcfs().findsBusy(), n);
        }
        return model.isMG1() ? queuePmf(n) : Double.NaN;
    }

    public double queueMoment(int k) {
        if (!stable) {
            return Double.NaN;
        }
        ExponentialServers markov = fcfs().markov;
        if (markov != null) {
            return MomentSeries.lastMoment(markov.queueSeries(k));
        }
        double[] unit = MomentSeries.ofConstant(1, k);
        if (isGeometric()) {
            double[] others = MomentSeries.geometricSum(fcfs().findsBusy() / fcfs().findsEmpty(), unit);
            return load * MomentSeries.lastMoment(MomentSeries.times(others, unit));
        }
        if (preemptive || !single || (k > 1 && !model.isMG1() && !lacksMoment(k + 1))) {
            return Double.NaN;
        }
        if (lacksMoment(k + 1)) {
            return INFINITE;
        }
        // Under FCFS a departure leaves behind the arrivals of its sojourn. For the mean this is Little's law.
        unit[0] = 0;
        for (int j = 1; j <= k; j++) {
            unit[j] *= model.arrivalRate();
        }
        return MomentSeries.lastMoment(
                MomentSeries.compose(MomentSeries.times(fcfs().series(k), MomentSeries.of(law, k)), unit));
    }

    public double workloadMoment(int k) {
        return !stable ? Double.NaN : lacksMoment(k + 1) ? INFINITE : fcfs().workloadMoment(k);
    }

    public double workloadTail(double x) {
        return !stable ? Double.NaN : x < 0 ? 1 : fcfs().workloadTail(x);
    }

    public double workloadCovariance(double lag) {
        if (!stable || lacksMoment(3)) {
            return stable && !lacksMoment(2) ? INFINITE : Double.NaN;
        }
        if (model.isMG1()) {
            return poisson().covariance(Math.abs(lag), fcfs().series(2));
        }
        return lag == 0 ? workloadMoment(2) - workloadMoment(1) * workloadMoment(1) : Double.NaN;
    }

    public double waitMoment(int k) {
        if (!stable || preemptive) {
            return Double.NaN;
        }
        return single && lacksMoment(k + 1) ? INFINITE : MomentSeries.lastMoment(waitSeries(k));
    }

    /** The order of service changes no mean. */
    private double[] waitSeries(int order) {
        if (firstCome || order == 1) {
            return fcfs().series(order);
        }
        return model.isMG1() ? poisson().lastComeWaitSeries(order) : MomentSeries.unknown(order);
    }

    public double waitTail(double x) {
        if (!stable || preemptive || x < 0) {
            return stable && !preemptive ? 1 : Double.NaN;
        }
        if (firstCome) {
            return fcfs().tail(x);
        }
        return model.isMG1() ? poisson().lastComeWaitTail(x) : Double.NaN;
    }

    public double sojournMoment(int k) {
        if (!stable) {
            return Double.NaN;
        }
        if (lacksMoment(single && !preemptive ? k + 1 : k)) {
            return INFINITE;
        }
        if (!preemptive) {
            return MomentSeries.lastMoment(MomentSeries.times(waitSeries(k), MomentSeries.of(law, k)));
        }
        if (k == 1) {
            return queueMoment(1) / model.arrivalRate();
        }
        if (k == 2 && model.isMG1() && model.discipline().equals(Discipline.PS) && LawIntegrals.isExponential(law)) {
            // Coffman, Muntz and Trotter (1970).
            return 4 * sojournMoment(1) * sojournMoment(1) / (2 - load);
        }
        return stacked && model.isMG1() ? busyPeriod().moment(k) : Double.NaN;
    }

    public double sojournTail(double x) {
        if (!stable || x < 0) {
            return stable ? 1 : Double.NaN;
        }
        ExponentialServers markov = fcfs().markov;
        if (firstCome && markov != null) {
            return markov.sojournTail(x);
        }
        if (!model.isMG1()) {
            return Double.NaN;
        }
        if (preemptive) {
            return stacked ? busyPeriod().tail(x) : Double.NaN;
        }
        return firstCome
                ? Math.min(1, fcfs().tail(x) + poisson().inServiceAt(x))
                : poisson().lastComeSojournTail(x);
    }

    public double asymptoticWaitTail(double x) {
        return stable && firstCome ? fcfs().asymptoticTail(x) : Double.NaN;
    }

    /** Under FCFS a heavy-tailed wait dwarfs the service, and a light-tailed one is multiplied by E e^(θB). */
    public double asymptoticSojournTail(double x) {
        if (!stable || !firstCome) {
            return stable && stacked ? busyPeriod().asymptoticTail(x) : Double.NaN;
        }
        if (law.transformAbscissa() == 0) {
            return asymptoticWaitTail(x);
        }
        if (!model.isMG1()) {
            return Double.NaN;
        }
        return asymptoticWaitTail(x)
                * (1 + new LaplaceExponent(service(), model.arrivalRate()).decayRate() / model.arrivalRate());
    }

    /**
     * Whether the service under way is independent of the number present. Under LIFO a customer is served only at the
     * level where it arrived, whatever the arrivals (Núñez-Queija 2001, (5)).
     */
    private boolean isUnconditional(int n) {
        return stable && n >= 1 && (stacked || (preemptive && model.isMG1()));
    }

    private boolean isMemoryless(int n) {
        return stable && n >= 1 && single && LawIntegrals.isExponential(law);
    }

    private double excessMean() {
        return law.moment(2) / (2 * law.mean());
    }

    /** P(B' ≤ x) for the law with density F/b. */
    private double excessCdf(double x) {
        if (x <= law.min()) {
            return Math.max(0, x) / law.mean();
        }
        return new Approximation(1 - law.integratedTail(x) / law.mean(), 1e-14).probability();
    }

    public double ageMean(int n) {
        return isUnconditional(n)
                ? excessMean()
                : isEmbedded() && n >= 1 ? embedded().ageMean(n) : Double.NaN;
    }

    public double residualMean(int n) {
        if (isUnconditional(n) || isMemoryless(n)) {
            return excessMean();
        }
        return isEmbedded() && n >= 1 ? embedded().residualMean(n) : Double.NaN;
    }

    public double lengthMean(int n) {
        return ageMean(n) + residualMean(n);
    }

    public double ageCdf(int n, double x) {
        return isUnconditional(n)
                ? excessCdf(x)
                : isEmbedded() && n >= 1 ? embedded().ageCdf(n, x) : Double.NaN;
    }

    public double residualCdf(int n, double x) {
        if (isUnconditional(n) || isMemoryless(n)) {
            return excessCdf(x);
        }
        return isEmbedded() && n >= 1 ? embedded().residualCdf(n, x) : Double.NaN;
    }

    public double lengthCdf(int n, double x) {
        if (isUnconditional(n)) {
            return x <= 0 || (law.tail(x) == 1 && x <= law.min())
                    ? 0
                    : new Approximation(1 - law.partialMoment(1, x) / law.mean(), 1e-14).probability();
        }
        return isEmbedded() && n >= 1 ? embedded().lengthCdf(n, x) : Double.NaN;
    }

    /** Poisson arrivals preempt at a typical moment of a service. Other arrivals do not. */
    private boolean preemptsAtRandom() {
        return stable
                && model.discipline().equals(Discipline.LIFO)
                && (model.isMG1() || LawIntegrals.isExponential(law));
    }

    public double preemptedResidualMean() {
        return preemptsAtRandom() ? excessMean() : Double.NaN;
    }

    public double preemptedResidualCdf(double x) {
        return preemptsAtRandom() ? excessCdf(x) : Double.NaN;
    }
}
