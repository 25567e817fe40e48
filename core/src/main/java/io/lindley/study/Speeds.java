package io.lindley.study;

import io.lindley.engine.Speed;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.model.QueueModel;

/** The rough speeds of the simulators, for forecasts of a run's time. They are good to a factor of about three. */
final class Speeds {
    private Speeds() {}

    /** The lanes sort the servers at every step. The others keep them in a heap, whose depth grows slowly. */
    static Speed of(Planner.Plan<?, ?> plan, QueueModel model) {
        return switch (plan.pace()) {
            case LANES -> Speed.onLanes(4 + 0.5 * Math.min(64, model.servers()));
            case LOOP -> Speed.onePath(40);
            case STATION -> Speed.onePath(model.servers() == 1 ? 60 : 100);
        };
    }
}
