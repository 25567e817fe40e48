package io.lindley.internal.theory;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.horizon.BusyPeriodLaw;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.QueueModel;
import org.jspecify.annotations.Nullable;

/** Exact values of the busy period, from one fresh customer or from given work. */
public final class BusyPeriodTheory {
    private final QueueModel model;
    private final @Nullable ClassicalQueue queue;
    private final double work;
    private final TimeLaw law;

    /** An initial work of 0 stands for one fresh customer. */
    public BusyPeriodTheory(QueueModel model, double initialWork) {
        this.model = model;
        this.queue = Gates.ofWorkload(model).orElse(null);
        this.work = initialWork;
        this.law = queue != null && queue.isMG1()
                ? new BusyPeriodLaw(queue, work).law()
                : TimeLaw.ofMoments(this::otherMoment);
    }

    public double moment(int k) {
        return law.moment(k);
    }

    private double otherMoment(int k) {
        if (queue != null && queue.isPoisson() && queue.servers() == 1) {
            if (queue.load() >= 1 || queue.service().moment(k) == Double.POSITIVE_INFINITY) {
                return Double.POSITIVE_INFINITY;
            }
            return k == 1 && work > 0 ? work / (1 - queue.load()) : Double.NaN;
        }
        if (k > 1
                || work > 0
                || model.batch().mean() > 1
                || model.arrivalProcess().gaps().isEmpty()) {
            return Double.NaN;
        }
        StationaryTheory steady = new StationaryTheory(model);
        if (model.isPoisson()) {
            // Busy periods alternate with idle periods, which last one mean gap.
            double idle = steady.queuePmf(0);
            return Double.isNaN(idle)
                    ? idle
                    : new Approximation(1 - idle, 1e-13).checked() / (idle * model.arrivalRate());
        }
        // By Wald's identity, since the customers who find the queue empty start the busy periods.
        return queue != null && queue.servers() == 1 ? queue.service().mean() / steady.arrivalQueuePmf(0) : Double.NaN;
    }

    public double tail(double x) {
        return law.tail(x);
    }

    /** The least x whose tail is at most this probability. */
    public double level(double probability) {
        return model.load() <= 1 ? law.level(probability, work + model.service().mean()) : Double.NaN;
    }

    /** Under a power tail one long service makes the busy period long, and each customer in it has that chance. */
    public double asymptoticTail(double x) {
        if (queue == null
                || !queue.isMG1()
                || !(queue.load() < 1)
                || queue.service().tailIndex() == Double.POSITIVE_INFINITY) {
            return Double.NaN;
        }
        ClassicalQueue heavy = queue;
        Distribution service = heavy.service();
        double spare = 1 - heavy.load();
        double needed = spare * x;
        double limit = (work > 0 ? heavy.arrivalRate() * work : 1) * service.tail(needed) / spare;
        return Asymptote.ifNearProbability(limit, () -> tail(x), () -> {
            // The work that arrives in the meantime has a standard deviation of about sqrt(2 × shift × needed).
            double shift = Asymptote.ordinaryWork(heavy, needed);
            double spread = shift * (1 + service.tailIndex()) / 2;
            return Asymptote.isFlat(service::tail, needed, work + shift + spread);
        });
    }
}
