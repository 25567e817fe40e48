package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.model.QueueModel;

/**
 * The traffic of a model, as the heights see it.
 *
 * @param rate customers in a unit of time
 * @param dispersion the variance of their number over its mean, in the long run
 * @param cycleTime about the length of a cycle
 */
record Inflow(double rate, double mean, double dispersion, SizeTable sizes, double cycleTime) {
    static Inflow of(PathRules rules) {
        QueueModel model = rules.event().model();
        double batch = model.batch().mean();
        double dispersion = batch * Math.min(100, model.arrivalProcess().dispersion())
                + (model.batch().isGeometric() ? batch - 1 : 0);
        return new Inflow(
                model.arrivalRate(),
                model.service().mean(),
                dispersion,
                new SizeTable(model.service()),
                rules.cycle().length() / model.arrivalRate());
    }

    /** The part that one of several queues gets. */
    Inflow dividedBy(int queues) {
        return new Inflow(rate / queues, mean, dispersion, sizes, cycleTime);
    }

    /** The work that arrives in a unit of time. */
    double work() {
        return rate * mean;
    }

    /** The variance of that work, with jobs cut off at a cap. */
    double variance(double cap) {
        return rate * Math.max(1e-3 * mean * mean, sizes.moment(2, cap) + (dispersion - 1) * mean * mean);
    }

    /** Its skew, as {@link Deviations} has it. A burst of arrivals acts as one larger job. */
    double skew(double cap) {
        return sizes.moment(3, cap) / (3 * sizes.moment(2, cap)) + Math.max(0, dispersion - 1) * mean / 2;
    }
}
