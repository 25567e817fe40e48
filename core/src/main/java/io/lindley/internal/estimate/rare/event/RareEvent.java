package io.lindley.internal.estimate.rare.event;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Erlang;
import io.lindley.distribution.Exponential;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The event that a measure of any queue exceeds a level within a span.
 *
 * @param model for a loss, the queue without its capacity
 * @param horizon the number of customers or the time, for the spans that have one
 */
public record RareEvent(QueueModel model, Measure measure, Span span, double horizon) implements Serializable {
    /** An event of a classical queue that has the same probability at every level, if there is one. */
    public Optional<ClassicalEvent> classical() {
        Optional<ClassicalQueue> queue = ClassicalQueue.of(oneOfTheQueues());
        if (queue.isEmpty() && (measure == Measure.WORKLOAD || measure == Measure.BUSY_PERIOD)) {
            queue = ClassicalQueue.ofWorkload(model);
        }
        if (measure == Measure.QUEUE && span.hasHorizon() && countsAsFcfs()) {
            queue = ClassicalQueue.ofWorkload(model);
        }
        return queue.filter(found -> found.servers() < QueueModel.UNLIMITED && measure != Measure.TOTAL)
                .flatMap(this::in);
    }

    /** The same event under FCFS without classes, if the measure cannot tell the model from that. */
    public RareEvent withoutIdleOrder() {
        List<Distribution> laws =
                model.classes().stream().map(CustomerClass::service).distinct().toList();
        Distribution law = laws.size() == 1 ? laws.get(0) : model.service();
        Discipline discipline = model.discipline();
        boolean idle = (measure.isCount() || measure == Measure.BUSY_PERIOD)
                && (discipline.ranksByClass()
                        ? laws.size() == 1
                        : discipline.equals(Discipline.PS) && model.servers() > 1)
                && (discipline.hasWait() || law instanceof Exponential)
                && !model.abandons()
                && (!model.facility().isDispatched()
                        || model.dispatch().isBlind()
                        || model.dispatch().countsCustomers())
                && BasicParts.only(model);
        return idle
                ? with(QueueModel.of(model.arrivalProcess(), law)
                        .with(model.dispatch())
                        .withServers(model.servers())
                        .withCapacity(model.capacity())
                        .with(model.batch()))
                : this;
    }

    /** Whether the number at one server has the same law as under FCFS. */
    private boolean countsAsFcfs() {
        Discipline discipline = model.discipline();
        boolean blind = !discipline.readsSizes() && !discipline.readsClasses();
        return blind && (discipline.hasWait() || model.service() instanceof Exponential);
    }

    /**
     * A customer in the steady state sees only its own queue. Of a Poisson stream, that gets a Poisson stream under random
     * dispatch, and every c-th customer under round robin.
     */
    private QueueModel oneOfTheQueues() {
        boolean atRandom = model.dispatch().equals(Dispatch.RANDOM);
        boolean apart = (measure == Measure.WAIT || measure == Measure.SOJOURN)
                && span == Span.STATIONARY
                && (atRandom || model.dispatch().equals(Dispatch.ROUND_ROBIN))
                && model.isPoisson()
                && model.batch().equals(Batch.NONE)
                && model.servesEveryone()
                && BasicParts.only(model);
        if (!apart) {
            return model;
        }
        double gap = model.servers() / model.arrivalRate();
        return QueueModel.of(
                        atRandom ? Exponential.withMean(gap) : Erlang.withMean(model.servers(), gap), model.service())
                .with(model.discipline());
    }

    private Optional<ClassicalEvent> in(ClassicalQueue queue) {
        if (span == Span.INSTANT) {
            // Poisson arrivals read backwards are Poisson arrivals, and the workload becomes a maximum (Prabhu 1961).
            return queue.servers() == 1 && queue.isPoisson()
                    ? Optional.of(new ClassicalEvent(queue, Measure.DEFICIT, Span.TIME, horizon))
                    : Optional.empty();
        }
        // Under LIFO a customer stays for the busy period that it starts.
        boolean startsBusyPeriod = measure == Measure.SOJOURN
                && queue.order() == ClassicalQueue.Order.LIFO
                && queue.servers() == 1
                && queue.batch().equals(Batch.NONE);
        return Optional.of(
                startsBusyPeriod
                        ? new ClassicalEvent(queue, Measure.BUSY_PERIOD, Span.CYCLE, horizon)
                        : new ClassicalEvent(queue, measure, span, horizon));
    }

    /** Whether a tail is heavy, or ends so far beyond the mean that at most levels it acts as a heavy one. */
    public static boolean isSkewed(Distribution service) {
        return service.transformAbscissa() == 0
                || (Double.isFinite(service.max()) && service.max() > 20 * service.mean());
    }

    /** Whether it is the stationary wait or sojourn under FCFS. */
    public boolean isFcfsStay() {
        return (measure == Measure.WAIT || measure == Measure.SOJOURN)
                && span == Span.STATIONARY
                && model.discipline().equals(Discipline.FCFS);
    }

    /** The same event in another queue. */
    public RareEvent with(QueueModel other) {
        return new RareEvent(other, measure, span, horizon);
    }

    /** About how many customers the horizon holds. */
    public double customers() {
        return span == Span.CUSTOMERS
                ? horizon
                : model.arrivalProcess().arrivalsBy(horizon) * model.batch().mean();
    }

    /** A usual size of the measure, which is positive and finite. */
    public double scale() {
        Distribution service = model.service();
        double usual = Double.isFinite(service.mean()) ? service.mean() : service.upperQuantile(service.tail(0) / 2);
        return measure.isCount() || usual == 0 ? 1 : usual;
    }

    /** Values this close are equal. Only sums of atoms can equal a level on paper. */
    public double tie() {
        return measure.isCount() || model.service().isContinuous() ? 0 : 1e-9 * scale();
    }
}
