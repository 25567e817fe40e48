package io.lindley.internal.lanes;

import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.random.RandomStream;

/** One discipline in 64 lanes. It reads {@link Steps}, and tells how many are present when asked. */
interface QueueLanes {
    /**
     * The lanes of a queue that {@link TransientLanes} fit.
     *
     * @param horizon a bound on how long a path lasts
     */
    static QueueLanes of(ClassicalQueue model, double horizon, Steps steps, RandomStream stream) {
        return switch (model.order()) {
            case PS -> new SharingLanes(steps, stream.kernels());
            case LIFO -> new LifoLanes(steps, horizon, stream.kernels());
            case FCFS -> new FcfsLanes(steps, stream.kernels());
            case LCFS, WEIGHTED -> throw new IllegalArgumentException("no lanes run " + model);
        };
    }

    /** Empties every lane. */
    void clear();

    /** Takes the current steps. */
    void advance();

    /** Writes each lane's number in the system. */
    void count(double[] present);
}
