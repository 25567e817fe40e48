package io.lindley.internal.theory;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.steady.CombinedSteadyState;
import io.lindley.internal.theory.steady.PoissonQueue;
import io.lindley.internal.theory.steady.ServiceInProgress;
import io.lindley.internal.theory.steady.StationaryWait;
import io.lindley.internal.theory.steady.SteadyState;
import io.lindley.model.QueueModel;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Exact values of a queue in its steady state. Every row is NaN if the model has none. */
public final class StationaryTheory implements CustomerTheory {
    /** Below this, one less a probability has lost too many of its digits. */
    private static final double LEAST_COMPLEMENT = 1e-4;

    private final QueueModel model;
    private final SteadyState steady;
    private final Cached<Optional<ServiceInProgress>> inProgress;
    private final Cached<Optional<PoissonQueue>> poisson;
    private final Cached<Optional<StationaryWait>> firstCome;
    private final Cached<BusyPeriodTheory> busyPeriod;

    public StationaryTheory(QueueModel model) {
        this.model = model;
        this.steady = CentralQueue.of(model)
                .map(CombinedSteadyState::of)
                .or(() -> CentralQueue.ofOneServer(model)
                        .map(each -> CombinedSteadyState.ofSeveral(
                                each, model.servers(), CentralQueue.splitsAtRandom(model))))
                .orElseGet(() -> new SteadyState() {});
        this.busyPeriod = new Cached<>(() -> new BusyPeriodTheory(model, 0));
        this.inProgress = new Cached<>(() -> stable(Gates.ofServices(model)).map(ServiceInProgress::new));
        this.poisson = new Cached<>(() -> stable(Gates.ofWorkload(model))
                .filter(ClassicalQueue::isMG1)
                .map(queue -> new PoissonQueue(LawIntegrals.of(queue.service()), queue.arrivalRate())));
        this.firstCome = new Cached<>(() -> stable(Gates.ofPaths(model))
                .filter(queue -> queue.order() == ClassicalQueue.Order.FCFS)
                .map(queue -> new StationaryWait(queue, LawIntegrals.of(queue.service()))));
    }

    private static Optional<ClassicalQueue> stable(Optional<ClassicalQueue> classical) {
        return classical.filter(queue -> queue.load() > 0 && queue.load() < 1);
    }

    @Override
    public TimeLaw waitLaw() {
        return steady.waitOf(SteadyState.ALL);
    }

    @Override
    public TimeLaw sojournLaw() {
        return steady.sojournOf(SteadyState.ALL);
    }

    @Override
    public double typicalTime() {
        return model.service().mean();
    }

    /** The customers of one class, counted from 0. */
    public CustomerTheory ofClass(int index) {
        Objects.checkIndex(index, model.classes().size());
        return new CustomerLaws(steady.waitOf(index), steady.sojournOf(index), typicalTime());
    }

    public double queuePmf(int n) {
        return steady.queuePmf(n);
    }

    /** The chance that an arrival, whether or not it is admitted, finds n present. */
    public double arrivalQueuePmf(int n) {
        return steady.arrivalQueuePmf(n);
    }

    public double queueMoment(int k) {
        return steady.queueMoment(k);
    }

    public double workloadMoment(int k) {
        return steady.workload().moment(k);
    }

    public double workloadTail(double x) {
        return steady.workload().tail(x);
    }

    /** The share of all arrivals that find the system full. */
    public double lossProbability() {
        return steady.lossProbability();
    }

    /** The share of all arrivals that give up. */
    public double abandonProbability() {
        return steady.abandonProbability();
    }

    /** The same for the class with this number, from 1; with 0, for all. */
    public double abandonProbability(int number) {
        boolean alike =
                !model.discipline().readsClasses() && !model.discipline().readsSizes();
        return !model.abandons() ? 0 : number == 0 || alike ? abandonProbability() : Double.NaN;
    }

    /** The share of the arrivals of that class whose service begins within x. */
    public double serviceLevel(int number, double x) {
        double late = model.facility().mayKeepWaiting() ? (number == 0 ? this : ofClass(number - 1)).waitTail(x) : 0;
        double level = servedShare(number) * (1 - late);
        return level >= LEAST_COMPLEMENT ? level : Double.NaN;
    }

    /** Completed services a unit of time, of the class with this number, from 1. */
    public double throughput(int number) {
        double served = servedShare(number);
        return served >= LEAST_COMPLEMENT
                ? model.arrivalRate() * model.classes().get(number - 1).share() * served
                : Double.NaN;
    }

    private double servedShare(int number) {
        return 1 - lossProbability() - abandonProbability(number);
    }

    /** Completed services a unit of time. */
    public double throughput() {
        return steady.throughput();
    }

    /** The share of its time for which a server is busy. The formulas for a throughput serve jobs of all sizes alike. */
    public double utilisation() {
        return model.servers() == QueueModel.UNLIMITED
                ? Double.NaN
                : throughput() * model.service().mean() / model.servers();
    }

    public double workloadCovariance(double lag) {
        double square = workloadMoment(2);
        if (square == Double.POSITIVE_INFINITY) {
            boolean lasting =
                    Gates.ofWorkload(model).isPresent() && model.service().moment(2) < Double.POSITIVE_INFINITY;
            return lasting ? square : Double.NaN;
        }
        return poisson.get()
                .map(queue -> queue.covariance(Math.abs(lag), steady.workload().series(2)))
                .orElseGet(() -> lag == 0 ? square - workloadMoment(1) * workloadMoment(1) : Double.NaN);
    }

    public double asymptoticWaitTail(double x) {
        return Asymptote.ifNearProbability(waitLimit(x), () -> waitTail(x), () -> isOneBigJob(x, 0));
    }

    /** Under FCFS a heavy-tailed wait dwarfs the service, and a light-tailed one is multiplied by E e^(θB). */
    public double asymptoticSojournTail(double x) {
        ClassicalQueue queue = stable(Gates.ofPaths(model)).orElse(null);
        if (queue != null && queue.order() == ClassicalQueue.Order.LIFO) {
            return busyPeriod.get().asymptoticTail(x);
        }
        if (queue != null && queue.order() == ClassicalQueue.Order.PS) {
            return sharedSojournLimit(queue, x);
        }
        double limit = waitLimit(x);
        if (model.service().transformAbscissa() > 0 && !Double.isNaN(limit)) {
            limit *= poisson.get().map(PoissonQueue::tiltedServiceMass).orElse(Double.NaN);
        }
        // The customer's own job adds F(x), as a shift of the wait by this much would.
        double own = model.service().mean() + (1 - model.load()) / model.arrivalRate();
        return Asymptote.ifNearProbability(limit, () -> sojournTail(x), () -> isOneBigJob(x, own));
    }

    /** Under PS and a power tail, a long sojourn is a big job served at the rate 1 - ρ (Zwart and Boxma 2000). */
    private static double sharedSojournLimit(ClassicalQueue queue, double x) {
        Distribution law = queue.service();
        if (!queue.isMG1() || law.tailIndex() == Double.POSITIVE_INFINITY) {
            return Double.NaN;
        }
        double size = (1 - queue.load()) * x;
        return Asymptote.ifNearProbability(
                law.tail(size),
                () -> Double.NaN,
                () -> Asymptote.isFlat(
                        law::tail, size, Asymptote.ordinaryWork(queue, size) * (1 + law.tailIndex()) / 2));
    }

    private double waitLimit(double x) {
        return firstCome.get().map(wait -> wait.asymptoticTail(x)).orElse(Double.NaN);
    }

    /** Whether one big job explains a wait of x. Gaps more regular than Poisson's shorten the wait by up to a gap. */
    private boolean isOneBigJob(double x, double further) {
        ClassicalQueue queue = Gates.ofPaths(model).orElseThrow();
        double shift = Asymptote.ordinaryWork(queue, x)
                + further
                + (queue.isPoisson() ? 0 : queue.arrivals().mean());
        return queue.service().transformAbscissa() == 0
                && waitLimit(x) < 0.1
                && Asymptote.isFlat(queue.service()::integratedTail, x, shift);
    }

    private double inProgress(ToDoubleFunction<ServiceInProgress> row) {
        return inProgress.get().map(row::applyAsDouble).orElse(Double.NaN);
    }

    public double ageMean(int n) {
        return inProgress(service -> service.ageMean(n));
    }

    public double residualMean(int n) {
        return inProgress(service -> service.residualMean(n));
    }

    public double lengthMean(int n) {
        return inProgress(service -> service.lengthMean(n));
    }

    public double ageCdf(int n, double x) {
        return inProgress(service -> service.ageCdf(n, x));
    }

    public double residualCdf(int n, double x) {
        return inProgress(service -> service.residualCdf(n, x));
    }

    public double lengthCdf(int n, double x) {
        return inProgress(service -> service.lengthCdf(n, x));
    }

    public double preemptedResidualMean() {
        return inProgress(service -> service.preemptedResidualMean());
    }

    public double preemptedResidualCdf(double x) {
        return inProgress(service -> service.preemptedResidualCdf(x));
    }
}
