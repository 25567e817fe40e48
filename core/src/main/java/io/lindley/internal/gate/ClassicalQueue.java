package io.lindley.internal.gate;

import io.lindley.distribution.Distribution;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.io.Serializable;
import java.util.Optional;

/**
 * A GI/G/c queue with batches: renewal arrivals, and finitely many servers at one unbounded queue of patient
 * customers, under FCFS, LCFS or LIFO, or one server under any symmetric discipline. None of these disciplines reads a
 * size or a class, so classes count only through the mixture of their laws.
 */
public final class ClassicalQueue implements Serializable {
    private static final long serialVersionUID = 1;

    /** The classical disciplines. */
    public enum Order {
        FCFS,
        LCFS,
        LIFO,
        PS,
        /** A symmetric discipline given by weights. */
        WEIGHTED
    }

    private final QueueModel model;
    private final Order order;

    private ClassicalQueue(QueueModel model, Order order) {
        this.model = model;
        this.order = order;
    }

    /** The classical queue whose paths have the same law as the model's, if there is one. */
    public static Optional<ClassicalQueue> of(QueueModel model) {
        Order order = switch (model.discipline().kind()) {
            case FCFS -> Order.FCFS;
            case LCFS -> Order.LCFS;
            case LIFO -> Order.LIFO;
            case PS -> model.servers() == 1 ? Order.PS : null;
            case WEIGHTED -> Order.WEIGHTED;
            default -> null;
        };
        // Joining the FCFS queue with the least work is joining the server that a central queue would give.
        boolean oneQueue = !model.facility().isDispatched()
                || model.servers() == 1
                || (order == Order.FCFS && model.dispatch().equals(Dispatch.LEAST_WORK));
        if (order == null
                || !oneQueue
                || model.servers() == QueueModel.UNLIMITED
                || !model.servesEveryone()
                || model.arrivalProcess().gaps().isEmpty()
                || !BasicParts.only(model)) {
            return Optional.empty();
        }

        QueueModel plain = QueueModel.of(model.arrivals(), model.service())
                .with(model.discipline())
                .withServers(model.servers())
                .with(model.batch());
        return Optional.of(new ClassicalQueue(plain, order));
    }

    /**
     * A classical queue with the same workload as the model, path by path, and so the same busy periods. One server
     * that serves everyone has the workload of FCFS under every discipline.
     */
    public static Optional<ClassicalQueue> ofWorkload(QueueModel model) {
        return of(BasicParts.oneServerDoesAll(model) ? model.with(Discipline.FCFS) : model);
    }

    /** The queue as a model, with no classes and no dispatch. */
    public QueueModel model() {
        return model;
    }

    public Order order() {
        return order;
    }

    public Discipline discipline() {
        return model.discipline();
    }

    public Distribution arrivals() {
        return model.arrivals();
    }

    public Distribution service() {
        return model.service();
    }

    public int servers() {
        return model.servers();
    }

    public Batch batch() {
        return model.batch();
    }

    public double arrivalRate() {
        return model.arrivalRate();
    }

    public double load() {
        return model.load();
    }

    public boolean isPoisson() {
        return model.isPoisson();
    }

    public boolean isMG1() {
        return model.isMG1();
    }

    @Override
    public String toString() {
        return model.toString();
    }
}
