package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.model.QueueModel;

/**
 * When paths from time 0 are observed, how they start, and what is wanted of them beside the workload and the queue.
 *
 * @param times they ascend; for exponential times they are the means
 * @param exponential whether each path stretches all the times by one unit exponential
 * @param initialWork that of a customer who is admitted first, if it is above 0
 * @param tagged whether one more customer arrives at each observation, in a copy of the path, and is followed
 * @param marks whether to mark one job of each path, uniformly, which needs one server that serves everyone
 * @param fading how fast the envelope of the jobs falls; NaN if it is not wanted
 */
public record Horizon(
        QueueModel model,
        double[] times,
        boolean exponential,
        double initialWork,
        int initialCustomers,
        boolean tagged,
        boolean marks,
        double fading) {
    /** An exponential variate made from 53 bits is below this. */
    private static final double LONGEST_EXPONENTIAL = 37;

    /** A bound on how long a path lasts. */
    public double longest() {
        return times[times.length - 1] * (exponential ? LONGEST_EXPONENTIAL : 1);
    }

    /** How late an observation is made. A hair keeps rounding from deciding events that fall on its very time. */
    public double lateness(int epoch) {
        return exponential ? 0 : times[epoch] * EventEngine.TIE;
    }

    public boolean hasEnvelope() {
        return !Double.isNaN(fading);
    }

    /** About how many jobs a path has had by this time. */
    public double jobsBy(double time) {
        return initialCustomers + model.batch().mean() * model.arrivalProcess().arrivalsBy(time);
    }
}
