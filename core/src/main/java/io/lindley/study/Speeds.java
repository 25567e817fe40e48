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

/** The rough speeds of the simulators, for forecasts of a run's time. */
final class Speeds {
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

    static double stationNanos(QueueModel model) {
        return model.servers() == 1 ? 120 : 180;
    }
}
