package io.lindley.internal.simulate.event;

import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import org.jspecify.annotations.Nullable;

/** The rule that sends each newcomer to one of a station's replicas. */
final class Dispatcher {
    private final Dispatch.Kind rule;
    private final int choices;
    private final Replica[] replicas;
    private final Draws draws;
    private final @Nullable QueueLengths lengths;
    private final @Nullable LeastWork works;

    /** The replicas, in the order that sampling has left them. */
    private final int[] shuffled;

    private int latest;

    Dispatcher(Facility facility, Replica[] replicas, EventEngine engine) {
        this.replicas = replicas;
        draws = engine.draws;
        rule = facility.dispatch().kind();
        choices = facility.dispatch().choices();
        lengths = facility.dispatch().equals(Dispatch.SHORTEST) ? new QueueLengths(replicas.length) : null;
        works = rule == Dispatch.Kind.LEAST_WORK ? new LeastWork(replicas, engine) : null;
        shuffled = new int[rule == Dispatch.Kind.SHORTEST && choices == 0 ? 0 : replicas.length];
    }

    /** The replica that the latest newcomer was sent to. */
    int latest() {
        return latest;
    }

    Replica choose() {
        if (lengths != null) {
            latest = lengths.queue(draws.below(lengths.shortest()));
        } else if (works != null) {
            latest = works.choose();
        } else if (choices > 0) {
            latest = shortestOfSample();
        } else {
            latest = rule == Dispatch.Kind.RANDOM
                    ? draws.below(replicas.length)
                    : latest + 1 < replicas.length ? latest + 1 : 0;
        }
        return replicas[latest];
    }

    /** The sample comes in random order, so taking the first of the shortest breaks ties at random. */
    private int shortestOfSample() {
        int best = 0;
        int fewest = Integer.MAX_VALUE;
        for (int i = 0; i < choices; i++) {
            int place = i + draws.below(replicas.length - i);
            int queue = shuffled[place];
            shuffled[place] = shuffled[i];
            shuffled[i] = queue;
            int length = replicas[queue].present;
            best += (queue - best) & ((length - fewest) >> 31);
            fewest = Math.min(fewest, length);
        }
        return best;
    }

    private int placeOf(Replica replica) {
        return replica.index - replicas[0].index;
    }

    /** A visit is about to join a replica. */
    void joining(Replica replica, double size) {
        if (lengths != null) {
            lengths.lengthen(placeOf(replica));
        } else if (works != null) {
            works.add(placeOf(replica), size);
        }
    }

    /** A visit has left a replica. */
    void left(Replica replica) {
        if (lengths != null) {
            lengths.shorten(placeOf(replica));
        }
    }

    /** Something has happened at a replica, which may have lost this much work that was never done. */
    void changed(Replica replica, double dropped) {
        if (works != null) {
            works.update(placeOf(replica), dropped);
        }
    }

    void lowerAll(double shift) {
        if (works != null) {
            works.lowerAll(shift);
        }
    }

    void clear() {
        if (lengths != null) {
            lengths.clear();
        }
        if (works != null) {
            works.clear();
        }
        for (int queue = 0; queue < shuffled.length; queue++) {
            shuffled[queue] = queue;
        }
        latest = replicas.length - 1;
    }

    void copyFrom(Dispatcher other) {
        if (lengths != null && other.lengths != null) {
            lengths.copyFrom(other.lengths);
        }
        if (works != null && other.works != null) {
            works.copyFrom(other.works);
        }
        System.arraycopy(other.shuffled, 0, shuffled, 0, shuffled.length);
        latest = other.latest;
    }
}
