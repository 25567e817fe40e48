package io.lindley.internal.simulate.lanes;

import io.lindley.base.vector.Kernels;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.kernel.queue.StepLog;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;

/** One discipline in 64 lanes. It reads {@link Steps}, and tells how many are present when asked. */
interface QueueLanes {
    /**
     * The lanes of a model that {@link TransientLanes} fit.
     *
     * @param horizon a bound on how long a path lasts
     */
    static QueueLanes of(QueueModel model, double horizon, Steps steps, RandomStream stream) {
        Kernels kernels = stream.kernels();
        ClassicalQueue.Order order =
                ClassicalQueue.of(model).map(ClassicalQueue::order).orElse(null);
        if (order == ClassicalQueue.Order.FCFS) {
            return new FcfsLanes(steps, model.servers(), kernels);
        }
        if (order == ClassicalQueue.Order.LIFO) {
            return new LifoLanes(steps, horizon, kernels);
        }
        StepLog log = new StepLog();
        LatestBusyPeriod.Replay discipline = order == ClassicalQueue.Order.PS
                ? new SharingLanes(log, kernels)
                : new StationReplay(log, model.facility(), stream);
        return new LatestBusyPeriod(steps, log, discipline, kernels);
    }

    /** Empties every lane. */
    void clear();

    /** Takes the current steps. */
    void advance();

    /** Writes each lane's number in the system. */
    void count(double[] present);
}
