package io.lindley.internal.gate;

import io.lindley.distribution.Distribution;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ClassicalQueue}, perhaps with a capacity or with customers who give up. With either, it is FCFS at one queue.
 * Then what becomes of a customer depends only on those who came before.
 */
public final class LimitedQueue {
    private final ClassicalQueue unlimited;
    private final int capacity;
    private final @Nullable Distribution patience;

    private LimitedQueue(ClassicalQueue unlimited, int capacity, @Nullable Distribution patience) {
        this.unlimited = unlimited;
        this.capacity = capacity;
        this.patience = patience;
    }

    /** The queue whose paths have the same law as the model's, if there is one. */
    public static Optional<LimitedQueue> of(QueueModel model) {
        if (model.servesEveryone()) {
            return ClassicalQueue.of(model).map(queue -> new LimitedQueue(queue, QueueModel.UNLIMITED, null));
        }
        if (!model.discipline().equals(Discipline.FCFS)
                || (model.facility().isDispatched() && model.servers() > 1)
                || model.arrivalProcess().gaps().isEmpty()
                || !BasicParts.only(model)) {
            return Optional.empty();
        }
        Distribution patience = model.abandons() ? model.patience().orElseThrow() : null;
        return ClassicalQueue.of(QueueModel.of(model.arrivals(), model.service())
                        .withServers(model.servers())
                        .with(model.batch()))
                .map(queue -> new LimitedQueue(queue, model.capacity(), patience));
    }

    /** The queue without the limits. Its load may be 1 or more. */
    public ClassicalQueue unlimited() {
        return unlimited;
    }

    public boolean isBounded() {
        return capacity < QueueModel.UNLIMITED;
    }

    /** The most in the system, if it is bounded. */
    public int capacity() {
        return capacity;
    }

    /** The law of the patience, or null if nobody gives up. */
    public @Nullable Distribution patience() {
        return patience;
    }

    public boolean servesEveryone() {
        return !isBounded() && patience == null;
    }
}
