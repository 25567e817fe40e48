package io.lindley.study;

import io.lindley.engine.Speed;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.bigjobs.SteadyCorrection;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;

/** The rough speeds of the simulators, for forecasts of a run's time and for its default budget. */
final class Speeds {
    /** The events of a network in a run that has no budget. */
    static final double USUAL_EVENTS = 2e7;

    /** The paths from which the interval of a second moment is trusted, in round figures. */
    static final double ENOUGH_PATHS = 2000;

    private Speeds() {}

    /** The lanes sort the servers at every step. The others keep them in a heap, whose depth grows slowly. */
    static Speed of(Planner.Plan<?, ?> plan, QueueModel model, boolean plantsBigJobs) {
        Speed plain = switch (plan.pace()) {
            case LANES -> Speed.onLanes(8 + 2 * Math.min(64, model.servers()));
            case LOOP -> Speed.onePath(60);
            case STATION -> Speed.onePath(stationNanos(model));
        };
        return plantsBigJobs ? plain.slower(2) : plain;
    }

    /**
     * The time of a steady-state chunk's corrections for big jobs, which run on the event engine. After a warm-up,
     * each group moves on by the queue's memory, and follows the aftermath of a big job twice.
     */
    static double nanosOfCorrections(BigJobs planted, QueueModel model, Regeneration regeneration) {
        double aftermath = SteadyCorrection.leastCap(planted, regeneration) * HoldUp.aftermath(model);
        return stationNanos(model) * 2 * GroupedPaths.GROUPS * (regeneration.memory() + aftermath);
    }

    /** For each event of a network. A larger calendar, and visits that miss the cache, take longer. */
    static Speed ofNetwork(Network network) {
        int queues = network.stations().stream()
                .mapToInt(station -> station.facility().queues())
                .sum();
        return Speed.onePath(queues <= 16 ? 110 : queues <= 2000 ? 180 : 400);
    }

    /** The paths of a network in a run that has no budget, given the events of each. They take about two seconds. */
    static long usualNetworkPaths(double events) {
        return Arguments.roundCount(USUAL_EVENTS / events);
    }

    static double stationNanos(QueueModel model) {
        return model.servers() == 1 ? 120 : 180;
    }
}
