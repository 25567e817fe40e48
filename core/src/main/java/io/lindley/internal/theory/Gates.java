package io.lindley.internal.theory;

import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.model.QueueModel;
import java.util.Optional;
import java.util.function.Predicate;

/** The classical queues that have something in common with a model, and whose formulas for that part it may use. */
final class Gates {
    private Gates() {}

    /** The classical queue that the model is. */
    static Optional<ClassicalQueue> ofPaths(QueueModel model) {
        return CentralQueue.of(model).flatMap(CentralQueue::underFcfs).flatMap(fcfs -> ClassicalQueue.of(model));
    }

    /** One with the same workload, and so the same busy periods. */
    static Optional<ClassicalQueue> ofWorkload(QueueModel model) {
        return ofPaths(model).or(() -> underFcfs(model, queue -> queue.servers() == 1));
    }

    /** One whose arrivals, departures and services in progress have the same law. */
    static Optional<ClassicalQueue> ofServices(QueueModel model) {
        return ofPaths(model).or(() -> underFcfs(model, CentralQueue::countsLikeFcfs));
    }

    /** One whose number present is a process with the same law, if every customer has a fresh service time. */
    static Optional<ClassicalQueue> ofCounts(QueueModel model) {
        return ofServices(model)
                .or(() -> underFcfs(model, queue -> queue.isBlind() && LawIntegrals.isExponential(queue.service())));
    }

    private static Optional<ClassicalQueue> underFcfs(QueueModel model, Predicate<CentralQueue> fits) {
        return CentralQueue.of(model).filter(fits).flatMap(CentralQueue::underFcfs);
    }
}
