package io.lindley.internal.estimate.rare.event;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;

/**
 * A {@link RareEvent} of a classical queue. The special methods take only this, so a new feature of the model gets none
 * of them by accident.
 */
public record ClassicalEvent(ClassicalQueue queue, Measure measure, Span span, double horizon) {
    public QueueModel model() {
        return queue.model();
    }

    public boolean isUnder(ClassicalQueue.Order order) {
        return queue.order() == order;
    }

    public Distribution service() {
        return queue.service();
    }

    public boolean hasHorizon() {
        return span.hasHorizon();
    }

    public boolean hasBatches() {
        return !queue.batch().equals(Batch.NONE);
    }

    /** One server, and customers who arrive singly. */
    public boolean isSimple() {
        return queue.servers() == 1 && !hasBatches();
    }

    public boolean isHeavyTailed() {
        return service().transformAbscissa() == 0;
    }

    public boolean isSkewed() {
        return RareEvent.isSkewed(service());
    }

    /** The mean work that the servers can do between two customers. */
    public double capacity() {
        return queue.servers() / queue.arrivalRate();
    }

    /** The variance of the number of arrivals in a long time over its mean, from 1 (Poisson's) to 100. */
    public double burstiness() {
        double gap = queue.arrivals().mean();
        double size = queue.batch().mean();
        double dispersion = size * queue.arrivals().variance() / (gap * gap)
                + (queue.batch().isGeometric() ? size - 1 : 0);
        return dispersion < 100 ? Math.max(size, dispersion) : 100;
    }

    /** The horizon before the first gap has been spent. An arrival at its very end is inside it. */
    public double allowance() {
        return switch (span) {
            case CUSTOMERS -> horizon;
            case TIME -> horizon * (1 + EventEngine.TIE);
            default -> Double.POSITIVE_INFINITY;
        };
    }

    /** How much of the horizon a gap and its customer use. The customer counts unless the rest is negative. */
    public double spent(double gap) {
        return span == Span.TIME ? gap : 1;
    }

    /** Whether a path ends if the customer at this place of a batch finds nobody. The steady state needs whole batches. */
    public boolean endsWhenEmpty(int place) {
        return span == Span.CYCLE || (span == Span.STATIONARY && place == 0);
    }

    /** About how many customers the horizon holds. */
    public double customers() {
        return span == Span.TIME ? horizon * queue.arrivalRate() : horizon;
    }

    /** Times this close are equal. Only where both laws are discrete can sums be equal on paper. */
    public double tie() {
        return service().isContinuous() || queue.arrivals().isContinuous()
                ? 0
                : 1e-9 * service().mean();
    }

    /** Whether a customer can still be present at the next arrival. */
    public boolean mayOverlap() {
        return hasBatches() || service().max() > queue.arrivals().min() + tie();
    }

    /** A bound that the measure never exceeds. */
    public double greatest() {
        double job = service().max();
        double gap = queue.arrivals().min();
        if (measure == Measure.FIRST_DEPARTURE) {
            return queue.discipline().isSymmetric() && mayOverlap()
                    ? Double.POSITIVE_INFINITY
                    : queue.arrivals().max() + job;
        }
        if (measure == Measure.SOJOURN || measure == Measure.BUSY_PERIOD) {
            return mayOverlap() ? Double.POSITIVE_INFINITY : job;
        }
        if (measure == Measure.LOSS || (measure == Measure.DEFICIT && !mayOverlap())) {
            return mayOverlap() ? Double.POSITIVE_INFINITY : 0;
        }
        double customers = span == Span.CUSTOMERS ? horizon : Double.POSITIVE_INFINITY;
        if (span == Span.TIME && (horizon == 0 || allowance() < gap)) {
            return 0;
        } else if (span == Span.TIME && !queue.batch().isGeometric()) {
            customers = Math.floor(allowance() / gap) * queue.batch().mean();
        }
        if (measure == Measure.QUEUE) {
            return mayOverlap() ? customers : 1;
        }
        boolean alwaysFree = !hasBatches() && job <= queue.servers() * gap + tie();
        if (job == 0 || (measure == Measure.WAIT && (alwaysFree || customers <= queue.servers()))) {
            return 0;
        }
        if (measure == Measure.WAIT && !isUnder(ClassicalQueue.Order.FCFS) && mayOverlap()) {
            return Double.POSITIVE_INFINITY;
        }
        double gain = hasBatches() ? job : job - gap;
        double wait = mayOverlap() && customers > 1 ? (customers - 1) * gain : 0;
        return measure == Measure.WAIT ? wait : wait + job;
    }
}
