package io.lindley.internal.theory;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.chain.CountLaw;
import io.lindley.internal.theory.chain.MarkovQueue;
import io.lindley.internal.theory.chain.TaggedCustomer;
import io.lindley.internal.theory.horizon.AmpleServers;
import io.lindley.internal.theory.horizon.BusyPeriodLaw;
import io.lindley.internal.theory.horizon.FirstComeQueueMoments;
import io.lindley.internal.theory.horizon.InitialState;
import io.lindley.internal.theory.horizon.ObservationTime;
import io.lindley.internal.theory.horizon.TransientChain;
import io.lindley.internal.theory.horizon.TransientQueue;
import io.lindley.internal.theory.horizon.TransientWorkload;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.LaplaceExponent;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Exact values of a queue at a fixed or an exponential time, at any load.
 *
 * <p>At time 0 a customer with the initial work is admitted first, if there is any, and then the fresh customers.
 */
public final class TransientTheory {
    private final QueueModel model;
    private final Distribution law;
    private final double initialWork;
    private final int initialCustomers;
    private final Effort effort = new Effort();

    /** The M/G/1 queue that has the model's workload. */
    private final @Nullable InitialState start;

    /** Whether the number present in that queue is as under preemptive LIFO. */
    private final boolean countsLikeLifo;

    private final Cached<LaplaceExponent> forTails;
    private final @Nullable FirstComeQueueMoments firstCome;
    private final @Nullable MarkovQueue markov;
    private final @Nullable TransientChain chain;
    private final @Nullable AmpleServers ample;

    public TransientTheory(QueueModel model, double initialWork, int initialCustomers) {
        this.model = model;
        this.law = model.service();
        this.initialWork = initialWork;
        this.initialCustomers = initialCustomers;
        boolean empty = initialWork == 0 && initialCustomers == 0;
        start = Gates.ofWorkload(model)
                .filter(queue -> queue.isMG1() && law.mean() > 0)
                .map(queue -> LaplaceExponent.of(law, queue.arrivalRate()))
                .map(exponent -> new InitialState(exponent, initialWork, initialCustomers))
                .orElse(null);
        forTails = new Cached<>(() -> LaplaceExponent.of(law, model.arrivalRate()));
        Optional<ClassicalQueue> counts = Gates.ofCounts(model).filter(queue -> queue.isMG1() && law.mean() > 0);
        countsLikeLifo = counts.filter(queue -> queue.order() == ClassicalQueue.Order.LIFO
                        || (initialWork == 0 && LawIntegrals.isExponential(law))
                        || (empty && queue.discipline().isSymmetric()))
                .isPresent();
        firstCome = counts.filter(queue -> empty && queue.discipline().hasWait())
                .map(FirstComeQueueMoments::new)
                .orElse(null);
        Optional<CentralQueue> central = CentralQueue.of(model);
        markov = central.filter(queue -> initialWork == 0)
                .flatMap(MarkovQueue::of)
                .orElse(null);
        chain = markov == null ? null : new TransientChain(markov, initialCustomers);
        ample = central.filter(queue -> empty).flatMap(AmpleServers::of).orElse(null);
    }

    public Epoch at(double t) {
        return new Epoch(new ObservationTime(t, false));
    }

    /** The state at an independent exponential time of rate q. */
    public Epoch atExponentialTime(double q) {
        return new Epoch(new ObservationTime(q, true));
    }

    /** The rows of one time. */
    public final class Epoch {
        private final ObservationTime time;
        private final Cached<Optional<CountLaw>> stages;
        private final Cached<Optional<CountLaw>> present;
        private final Cached<CustomerTheory> customer = new Cached<>(this::findCustomer);
        private final @Nullable TransientWorkload byTransform;
        private final TimeLaw workload;

        private Epoch(ObservationTime time) {
            this.time = time;
            this.stages = new Cached<>(() -> chain == null ? Optional.empty() : chain.levelAt(time));
            this.present = new Cached<>(this::findPresent);
            this.byTransform = start == null ? null : new TransientWorkload(start, time, forTails.get());
            this.workload = quietIfModerate(TimeLaw.withSlowTail(this::findWorkloadMoment, this::findWorkloadTail));
        }

        private TimeLaw quietIfModerate(TimeLaw found) {
            return byTransform != null && byTransform.hasOnlyModerateTails() ? found.quiet() : found;
        }

        private Optional<CountLaw> findPresent() {
            return stages.get()
                    .map(levels ->
                            levels.inGroupsOf(Objects.requireNonNull(markov).stages()))
                    .or(() ->
                            ample == null || time.exponential() ? Optional.empty() : ample.presentAt(time.parameter()));
        }

        /** The workload as the sum of the outstanding stages. */
        private TimeLaw byChain() {
            return stages.get()
                    .map(levels -> levels.sumOfExponentials(
                            Objects.requireNonNull(markov).stageRate()))
                    .orElse(TimeLaw.UNKNOWN);
        }

        private double findWorkloadMoment(int k) {
            ArrivalProcess arrivals = model.arrivalProcess();
            boolean anyArrival = arrivals.gaps()
                    .map(gaps -> time.mayExceed(gaps.min()))
                    .orElseGet(() -> time.exponential() || arrivals.arrivalsBy(time.parameter()) > 0);
            // With limited room or patience, the initial work may keep all others out.
            boolean anyFresh = (initialCustomers > 0 || anyArrival) && (model.servesEveryone() || initialWork == 0);
            if (anyFresh && model.facility().together() == 1 && law.moment(k) == Double.POSITIVE_INFINITY) {
                return Double.POSITIVE_INFINITY;
            }
            if (initialCustomers == 0 && time.isZero()) {
                return StrictMath.pow(initialWork, k);
            }
            return byTransform != null ? byTransform.moment(k) : byChain().moment(k);
        }

        private Approximation findWorkloadTail(double x) {
            if (initialCustomers == 0
                    && time.isZero()
                    && model.arrivalProcess().gapShape().atom(0) == 0) {
                return new Approximation(initialWork > x ? 1 : 0, 0);
            }
            if (byTransform == null) {
                return byChain().tailWithError(x);
            }
            // The chain is the slower for exponential service, but keeps the digits of a small tail.
            Approximation first = LawIntegrals.isExponential(law) ? byTransform.tail(x) : Approximation.UNKNOWN;
            Approximation second = first.isReliable() ? first : byChain().tailWithError(x);
            return second.isUnknown() ? byTransform.tail(x) : second;
        }

        public double workloadMoment(int k) {
            return workload.moment(k);
        }

        public double workloadTail(double x) {
            return workload.tail(x);
        }

        /** The least x with P(V ≤ x) ≥ p. */
        public double workloadQuantile(double p) {
            return workloadLevel(1 - p);
        }

        /** The least x whose tail is at most this probability. */
        public double workloadLevel(double probability) {
            return workload.level(probability, typicalTime());
        }

        public double idleProbability() {
            return queuePmf(0);
        }

        public double queueMoment(int k) {
            if (start != null && countsLikeLifo) {
                return new TransientQueue(start, time).moment(k);
            }
            return present.get()
                    .map(count -> count.moment(k))
                    .orElseGet(() -> firstCome == null ? Double.NaN : firstCome.moment(time, k));
        }

        public double queuePmf(int n) {
            if (start != null && (n == 0 || countsLikeLifo)) {
                return new TransientQueue(start, time).probability(n);
            }
            return n > model.capacity()
                    ? 0
                    : present.get().map(count -> count.probability(n)).orElse(Double.NaN);
        }

        /** One more customer, who arrives at this time, given that it is served. */
        public CustomerTheory customer() {
            return customer.get();
        }

        private CustomerTheory findCustomer() {
            CentralQueue queue = CentralQueue.of(model).orElse(null);
            TimeLaw wait = TimeLaw.UNKNOWN;
            TimeLaw sojourn = TimeLaw.UNKNOWN;
            if (queue != null && queue.hasServerForAll()) {
                wait = model.discipline().hasWait() ? TimeLaw.ZERO : wait;
                sojourn = TimeLaw.of(law);
            } else if (queue != null && queue.kind() == Discipline.Kind.FCFS) {
                wait = firstComeWait(queue);
                sojourn = wait.plus(LawIntegrals.of(law, effort));
                if (byTransform != null) {
                    sojourn = quietIfModerate(
                            sojourn.orElse(TimeLaw.withSlowTail(k -> Double.NaN, byTransform::sojournTail)));
                }
            } else if (queue != null && queue.kind() == Discipline.Kind.LIFO && model.isMG1()) {
                // Those who are present wait for the newcomer, so its sojourn is a busy period at any time.
                sojourn = Gates.ofPaths(model)
                        .map(lifo -> new BusyPeriodLaw(lifo, 0).law())
                        .orElse(sojourn);
            }
            return new CustomerLaws(wait, sojourn, typicalTime());
        }

        private TimeLaw firstComeWait(CentralQueue queue) {
            boolean isWorkload = queue.servers() == 1 && model.servesEveryone();
            MarkovQueue stepping = markov;
            if (stepping == null) {
                return isWorkload ? workload : TimeLaw.UNKNOWN;
            }
            if (isWorkload) {
                return stages.get().isPresent() ? byChain() : workload;
            }
            return TimeLaw.later(() -> stages.get()
                    .map(found -> TaggedCustomer.firstComeWait(stepping, found, effort))
                    .orElse(TimeLaw.UNKNOWN));
        }
    }

    private double typicalTime() {
        return initialWork + (Double.isFinite(law.mean()) ? law.mean() : law.upperQuantile(0.5));
    }
}
