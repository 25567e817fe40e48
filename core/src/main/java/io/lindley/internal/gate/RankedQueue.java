package io.lindley.internal.gate;

import io.lindley.model.QueueModel;
import java.util.Optional;

/**
 * Servers at one queue, which take the customers of least rank, the earliest among equals. Customers come singly
 * and are all served, and no two events coincide.
 *
 * @param preemptive whether a newcomer of lower rank takes the server at once
 */
public record RankedQueue(int servers, Rank rank, boolean preemptive) {
    /** What a customer's rank is. */
    public enum Rank {
        EARLIEST_ARRIVAL,
        LATEST_ARRIVAL,
        CLASS,
        REMAINING_WORK
    }

    /** The model as such a queue, if it is one. */
    public static Optional<RankedQueue> of(QueueModel model) {
        int servers = model.servers();
        if ((servers > 1 && model.facility().isDispatched()) || !BasicParts.withoutTies(model)) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (model.discipline().kind()) {
                    case FCFS -> new RankedQueue(servers, Rank.EARLIEST_ARRIVAL, false);
                    case LCFS -> new RankedQueue(servers, Rank.LATEST_ARRIVAL, false);
                    case LIFO -> new RankedQueue(servers, Rank.LATEST_ARRIVAL, true);
                    case PRIORITY -> new RankedQueue(servers, Rank.CLASS, false);
                    case PRIORITY_PR -> new RankedQueue(servers, Rank.CLASS, true);
                    case SJF -> new RankedQueue(servers, Rank.REMAINING_WORK, false);
                    case SRPT -> new RankedQueue(servers, Rank.REMAINING_WORK, true);
                    default -> null;
                });
    }
}
