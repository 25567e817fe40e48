package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import java.io.Serializable;
import java.util.Objects;

/**
 * The side of a queue that serves, apart from the traffic that feeds it. A replayed trace has one without a model.
 *
 * @param servers their number, or {@link QueueModel#UNLIMITED}
 * @param capacity the most customers in the whole system, or {@link QueueModel#UNLIMITED}
 * @param classes how many classes the customers fall into; 0 if they have none
 */
@Internal
public record Facility(Discipline discipline, int servers, int capacity, Dispatch dispatch, int classes)
        implements Serializable {
    private static final int MOST_QUEUES = 100_000;

    /** Refuses a number of servers or a capacity that has no meaning. */
    public Facility {
        Objects.requireNonNull(dispatch, "dispatch");
        discipline.requireServers(dispatch.equals(Dispatch.NONE) ? servers : Math.min(servers, 1));
        if (capacity < 1) {
            throw new BadArgument("capacity", "it counts those in service too, so it is at least 1, not " + capacity);
        }
    }

    /** Servers that share one unbounded queue. */
    public static Facility of(Discipline discipline, int servers) {
        return new Facility(discipline, servers, QueueModel.UNLIMITED, Dispatch.NONE, 0);
    }

    /** Refuses parts that do not go together. It is apart from the constructor, so that they can be set in any order. */
    public void validate() {
        if (discipline.readsClasses() && !discipline.readsSizes() && classes == 0) {
            throw new BadArgument(
                    "discipline",
                    discipline + " serves by class, and there are no classes; give them with --class, or for a trace "
                            + "with --class-column");
        }
        if (isDispatched() && servers > MOST_QUEUES) {
            throw new BadArgument("servers", "with a dispatch rule each has a queue, and the limit is " + MOST_QUEUES);
        }
        if (dispatch.choices() > servers) {
            throw new BadArgument(
                    "dispatch", dispatch + " samples more queues than there are; lower d, or add servers");
        }
    }

    /** Whether each server has a queue of its own. */
    public boolean isDispatched() {
        return !dispatch.equals(Dispatch.NONE);
    }

    /** Whether arrivals can be lost. */
    public boolean isBounded() {
        return capacity < QueueModel.UNLIMITED;
    }

    /** Whether everyone who is admitted has a server to itself. */
    public boolean hasServerForAll() {
        return capacity <= servers && (dispatch.findsIdleServers() || capacity == 1);
    }

    /** Whether serving draws random numbers. */
    public boolean isRandom() {
        return discipline.isRandom() || (dispatch.isRandom() && servers > 1);
    }
}
