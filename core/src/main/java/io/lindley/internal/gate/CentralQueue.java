package io.lindley.internal.gate;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Erlang;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Gamma;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Discipline.Kind;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.util.Optional;

/**
 * Servers at one queue, with any of the arrivals, classes, capacity and patience that are named here. It is the gate
 * to the formulas for models that are not a {@link ClassicalQueue}; each formula narrows it further.
 */
public final class CentralQueue {
    private final QueueModel model;

    private CentralQueue(QueueModel model) {
        this.model = model;
    }

    /** The central queue whose paths have the same law as the model's, if there is one. */
    public static Optional<CentralQueue> of(QueueModel model) {
        // Joining the FCFS queue with the least work is joining the server that a central queue would give.
        boolean leastWork = model.dispatch().equals(Dispatch.LEAST_WORK)
                && model.discipline().kind() == Kind.FCFS
                && !model.abandons();
        boolean central = !model.facility().isDispatched()
                || model.servers() == 1
                || leastWork
                || (model.facility().hasServerForAll() && model.capacity() > 1);
        return central && BasicParts.only(model)
                ? Optional.of(new CentralQueue(model.with(Dispatch.NONE)))
                : Optional.empty();
    }

    /**
     * One of the queues of a model that dispatches at random or in turn, as a queue of its own. Random dispatch
     * splits Poisson arrivals into independent streams. In turn, a queue's gap is the sum of c gaps.
     */
    public static Optional<CentralQueue> ofOneServer(QueueModel model) {
        Distribution gaps = model.arrivalProcess().gaps().orElse(null);
        if (gaps == null || model.batch().mean() > 1 || model.facility().isBounded() || !BasicParts.only(model)) {
            return Optional.empty();
        }
        int queues = model.servers();
        Distribution own = null;
        if (splitsAtRandom(model)) {
            own = model.isPoisson() ? Exponential.withRate(model.arrivalRate() / queues) : null;
        } else if (model.dispatch().equals(Dispatch.ROUND_ROBIN)) {
            double shape = gaps.mean() * gaps.mean() / gaps.variance() * queues;
            if (gaps instanceof Deterministic) {
                own = gaps.scaled(queues);
            } else if ((model.isPoisson() || gaps instanceof Erlang || gaps instanceof Gamma) && shape <= 1e6) {
                boolean whole = Math.abs(shape - Math.rint(shape)) < 1e-12 * shape;
                own = Gamma.withMean(whole ? Math.rint(shape) : shape, gaps.mean() * queues);
            }
        }
        return Optional.ofNullable(own)
                .map(law -> new CentralQueue(
                        BasicParts.customers(model, ArrivalProcess.renewal(law)).with(model.discipline())));
    }

    /** Whether each arrival joins a queue that is chosen at random, whatever the queues hold. */
    public static boolean splitsAtRandom(QueueModel model) {
        return model.dispatch().equals(Dispatch.RANDOM) || model.dispatch().choices() == 1;
    }

    /** The queue as a model, with no dispatch. */
    public QueueModel model() {
        return model;
    }

    public Kind kind() {
        return model.discipline().kind();
    }

    public Distribution service() {
        return model.service();
    }

    public int servers() {
        return model.servers();
    }

    public int capacity() {
        return model.capacity();
    }

    public double arrivalRate() {
        return model.arrivalRate();
    }

    /** The law of the patience, if any customer's is ever tried. */
    public Optional<Distribution> patience() {
        return model.abandons() ? model.patience() : Optional.empty();
    }

    /** Whether customers come singly, in a Poisson process. */
    public boolean isPoisson() {
        return model.isPoisson() && model.batch().mean() == 1;
    }

    /** Whether there is a steady state in which the servers do some work. */
    public boolean isStable() {
        return model.arrivalProcess().kind() != ArrivalProcess.Kind.PROFILE
                && arrivalRate() > 0
                && service().mean() > 0
                && Double.isFinite(model.load())
                && (model.load() < 1
                        || model.facility().isBounded()
                        || patience().filter(law -> Double.isFinite(law.mean())).isPresent());
    }

    /** Whether every admitted customer is served at once and at full speed, so that the discipline plays no part. */
    public boolean hasServerForAll() {
        return model.facility().hasServerForAll();
    }

    /** Whether the choice of whom to serve tells nothing of the work that a customer has still to receive. */
    public boolean isBlind() {
        return switch (kind()) {
            case FCFS, LCFS, RANDOM, LIFO, PS, LIMITED_PS, LAS, WEIGHTED -> true;
            case PRIORITY, PRIORITY_PR -> classesAreAlike() || hasServerForAll();
            default -> hasServerForAll();
        };
    }

    /** Whether the discipline is blind and never preempts. The number present then has the law that FCFS gives it. */
    public boolean countsLikeFcfs() {
        return isBlind() && (model.discipline().hasWait() || hasServerForAll());
    }

    /** Whether the discipline is known to treat all classes alike. */
    public boolean ignoresClasses() {
        return !model.discipline().readsClasses() || hasServerForAll();
    }

    /** Whether all classes have one law of service. */
    public boolean classesAreAlike() {
        return model.classes().stream().map(CustomerClass::service).distinct().count() < 2;
    }

    /** Whether the law of the number present depends on the service only through its mean (Kelly 1979, Cohen 1979). */
    public boolean isInsensitive() {
        boolean symmetric =
                kind() == Kind.PS || (servers() == 1 && model.discipline().isSymmetric());
        return isPoisson() && (symmetric || hasServerForAll());
    }

    /** The same traffic and servers under FCFS, if that is a classical queue. */
    public Optional<ClassicalQueue> underFcfs() {
        return model.servesEveryone() && servers() < QueueModel.UNLIMITED
                ? ClassicalQueue.of(model.with(Discipline.FCFS))
                : Optional.empty();
    }
}
