package io.lindley.internal.theory.steady;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that is known of the steady state of a central queue. Each value comes from the first theory that has it. Laws
 * that hold under any discipline, such as Little's, then fill the gaps.
 */
public final class CombinedSteadyState implements SteadyState {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private final CentralQueue queue;
    private final QueueModel model;
    private final List<SteadyState> theories = new ArrayList<>();
    private final Effort effort = new Effort();
    private final Map<Integer, TimeLaw> waits = new HashMap<>();
    private final Map<Integer, TimeLaw> sojourns = new HashMap<>();
    private final TimeLaw workload;

    private CombinedSteadyState(CentralQueue queue) {
        this.queue = queue;
        this.model = queue.model();
        Stream.of(
                        ClassicalSteadyState.of(queue),
                        MarkovSteadyState.of(queue),
                        ModulatedQueue.of(queue),
                        FiniteRoom.of(queue),
                        ImpatientQueue.of(queue),
                        PriorityQueueing.of(queue),
                        SizeBasedQueue.of(queue))
                .flatMap(Optional::stream)
                .forEach(theories::add);
        workload = infiniteIf(k -> lacksMoment(k + 1)).orElse(firstLaw(SteadyState::workload));
    }

    /** It knows nothing if the queue has no steady state. */
    public static SteadyState of(CentralQueue queue) {
        return queue.isStable() ? new CombinedSteadyState(queue) : new SteadyState() {};
    }

    /** The steady state of several queues like this one, side by side, which may be independent. */
    public static SteadyState ofSeveral(CentralQueue each, int queues, boolean independent) {
        return each.isStable() ? new SeparateQueues(of(each), queues, independent) : of(each);
    }

    private double first(ToDoubleFunction<SteadyState> row) {
        double value = Double.NaN;
        for (int i = 0; i < theories.size() && Double.isNaN(value); i++) {
            value = row.applyAsDouble(theories.get(i));
        }
        return value;
    }

    private TimeLaw firstLaw(Function<SteadyState, TimeLaw> law) {
        return theories.stream().map(law).reduce(TimeLaw.UNKNOWN, TimeLaw::orElse);
    }

    private static TimeLaw infiniteIf(IntPredicate order) {
        return TimeLaw.ofMoments(k -> order.test(k) ? INFINITE : Double.NaN);
    }

    private boolean lacksMoment(int k) {
        return queue.service().moment(k) == INFINITE;
    }

    /** Whether an arrival may have to wait for the rest of any one service, however long it is. */
    private boolean waitsForResiduals() {
        return queue.servers() == 1 && model.discipline().hasWait() && model.servesEveryone();
    }

    @Override
    public double queuePmf(int n) {
        if (n == 0 && queue.servers() == 1 && model.servesEveryone()) {
            return 1 - model.load();
        }
        return first(theory -> theory.queuePmf(n));
    }

    @Override
    public double arrivalQueuePmf(int n) {
        return first(theory -> theory.arrivalQueuePmf(n));
    }

    @Override
    public double queueMoment(int k) {
        if (waitsForResiduals() && lacksMoment(k + 1)) {
            return INFINITE;
        }
        double moment = first(theory -> theory.queueMoment(k));
        return Double.isNaN(moment) && k == 1 && !model.abandons()
                ? throughput() * directSojourn(ALL).moment(1)
                : moment;
    }

    @Override
    public TimeLaw workload() {
        return workload;
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        if (!model.discipline().hasWait() || queue.hasServerForAll()) {
            return model.discipline().hasWait() ? TimeLaw.ZERO : TimeLaw.UNKNOWN;
        }
        TimeLaw wait = waits.get(customerClass);
        if (wait == null) {
            wait = customerClass != ALL && waitIgnoresCustomer()
                    ? waitOf(ALL)
                    : infiniteIf(k -> waitsForResiduals() && lacksMoment(k + 1))
                            .orElse(firstLaw(theory -> theory.waitOf(customerClass)))
                            .orElse(overClasses(customerClass, this::waitOf));
            waits.put(customerClass, wait);
        }
        return wait;
    }

    private boolean waitIgnoresCustomer() {
        return queue.ignoresClasses() && queue.isBlind();
    }

    /** The law over all customers as the mixture of the classes' laws, where classes are told apart and all are served. */
    private TimeLaw overClasses(int customerClass, IntFunction<TimeLaw> ofClass) {
        if (customerClass != ALL
                || !model.discipline().readsClasses()
                || model.classes().isEmpty()
                || !model.servesEveryone()) {
            return TimeLaw.UNKNOWN;
        }
        double[] shares =
                model.classes().stream().mapToDouble(CustomerClass::share).toArray();
        return TimeLaw.mixture(
                shares, IntStream.range(0, shares.length).mapToObj(ofClass).toList());
    }

    @Override
    public TimeLaw sojournOf(int customerClass) {
        if (customerClass != ALL && !(queue.ignoresClasses() && queue.classesAreAlike())) {
            return directSojourn(customerClass);
        }
        return directSojourn(ALL)
                .orElse(TimeLaw.ofMean(
                        () -> model.abandons() ? Double.NaN : first(theory -> theory.queueMoment(1)) / throughput()));
    }

    /** The sojourn without Little's law. */
    private TimeLaw directSojourn(int customerClass) {
        Distribution own = model.serviceOfClass(customerClass + 1);
        if (queue.hasServerForAll()) {
            return TimeLaw.of(own);
        }
        TimeLaw sojourn = sojourns.get(customerClass);
        if (sojourn == null) {
            sojourn = infiniteIf(k -> own.moment(k) == INFINITE || (waitsForResiduals() && lacksMoment(k + 1)))
                    .orElse(firstLaw(theory -> theory.sojournOf(customerClass)))
                    .orElse(overClasses(customerClass, this::directSojourn));
            // A customer's wait is independent of its own size, unless the discipline reads something that tells of it.
            if (queue.isBlind() || (customerClass != ALL && !model.discipline().readsSizes())) {
                sojourn = sojourn.orElse(waitOf(customerClass).plus(LawIntegrals.of(own, effort)));
            }
            sojourns.put(customerClass, sojourn);
        }
        return sojourn;
    }

    @Override
    public double lossProbability() {
        return model.facility().isBounded() ? first(SteadyState::lossProbability) : 0;
    }

    @Override
    public double abandonProbability() {
        return model.abandons() ? first(SteadyState::abandonProbability) : 0;
    }

    @Override
    public double throughput() {
        return model.servesEveryone() ? queue.arrivalRate() : first(SteadyState::throughput);
    }
}
