package io.lindley.internal.rare.estimate;

import io.lindley.distribution.Distribution;
import io.lindley.internal.path.Station;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.io.Serializable;

/**
 * The event that a measure of the queue exceeds a level within a span.
 *
 * @param horizon the number of customers or the time, for those two spans
 */
public record Exceedance(QueueModel model, Measure measure, Span span, double horizon) implements Serializable {
    public enum Measure {
        WAIT,
        WORKLOAD,
        QUEUE,
        FIRST_DEPARTURE
    }

    public enum Span {
        /** One customer in the steady state. */
        STATIONARY,
        /** The first busy cycle. */
        CYCLE,
        CUSTOMERS,
        TIME
    }

    public Distribution service() {
        return model.service();
    }

    public boolean hasHorizon() {
        return span == Span.CUSTOMERS || span == Span.TIME;
    }

    public boolean hasBatches() {
        return !model.batch().equals(Batch.NONE);
    }

    /** One server, and customers who arrive singly. */
    public boolean isSimple() {
        return model.servers() == 1 && !hasBatches();
    }

    public boolean isHeavyTailed() {
        return service().transformAbscissa() == 0;
    }

    /** Whether the tail is heavy, or ends so far beyond the mean that at most levels it acts as a heavy one. */
    public boolean isSkewed() {
        return isHeavyTailed()
                || (Double.isFinite(service().max())
                        && service().max() > 20 * service().mean());
    }

    /** The mean work that the servers can do between two customers. */
    public double capacity() {
        return model.servers() / model.arrivalRate();
    }

    /** The variance of the number of arrivals in a long time over its mean, from 1 (Poisson's) to 100. */
    public double burstiness() {
        double gap = model.arrivals().mean();
        double size = model.batch().mean();
        double dispersion = size * model.arrivals().variance() / (gap * gap)
                + (model.batch().isGeometric() ? size - 1 : 0);
        return dispersion < 100 ? Math.max(size, dispersion) : 100;
    }

    /** The horizon before the first gap has been spent. An arrival at its very end is inside it. */
    public double allowance() {
        return switch (span) {
            case CUSTOMERS -> horizon;
            case TIME -> horizon * (1 + Station.TIE);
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
        return span == Span.TIME ? horizon * model.arrivalRate() : horizon;
    }

    /** Times this close are equal. Only where both laws are discrete can sums be equal on paper. */
    public double tie() {
        return service().isContinuous() || model.arrivals().isContinuous()
                ? 0
                : 1e-9 * service().mean();
    }

    /** Whether a customer can still be present at the next arrival. */
    public boolean mayOverlap() {
        return hasBatches() || service().max() > model.arrivals().min() + tie();
    }

    /** A bound that the measure never exceeds. */
    public double greatest() {
        double job = service().max();
        double gap = model.arrivals().min();
        if (measure == Measure.FIRST_DEPARTURE) {
            return model.discipline().isSymmetric() && mayOverlap()
                    ? Double.POSITIVE_INFINITY
                    : model.arrivals().max() + job;
        }
        double customers = span == Span.CUSTOMERS ? horizon : Double.POSITIVE_INFINITY;
        if (span == Span.TIME && (horizon == 0 || allowance() < gap)) {
            return 0;
        } else if (span == Span.TIME && !model.batch().isGeometric()) {
            customers = Math.floor(allowance() / gap) * model.batch().mean();
        }
        if (measure == Measure.QUEUE) {
            return mayOverlap() ? customers : 1;
        }
        boolean alwaysFree = !hasBatches() && job <= model.servers() * gap + tie();
        if (job == 0 || (measure == Measure.WAIT && (alwaysFree || customers <= model.servers()))) {
            return 0;
        }
        if (measure == Measure.WAIT && !model.discipline().equals(Discipline.FCFS) && mayOverlap()) {
            return Double.POSITIVE_INFINITY;
        }
        double gain = hasBatches() ? job : job - gap;
        double wait = mayOverlap() && customers > 1 ? (customers - 1) * gain : 0;
        return measure == Measure.WAIT ? wait : wait + job;
    }
}
