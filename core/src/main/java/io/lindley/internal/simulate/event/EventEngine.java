package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The clock and the calendar of some stations. It allocates nothing once it has grown to the most visits at one time.
 *
 * <p>At one instant, services end first. Then those who were served go on. Then come the ends of delays, abandonments,
 * timeouts, pauses, changes of servers, and last arrivals.
 * The calendar's leaves stand in that order, and the lowest leaf that is due goes first.
 *
 * <p>All times are on one clock. It is set back to 0 now and then, so that rounding does not grow with the length of a
 * run, and whenever it would swallow the digits of a new delay.
 */
public final class EventEngine {
    /** Times this close, relatively, are equal. Three jobs of 0.1 then fit into a gap of 0.3, as they do on paper. */
    public static final double TIE = 0x1p-40;

    /** A clock this many times a delay would leave that delay half of its bits. */
    private static final double FAR_AHEAD = 0x1p26;

    /** A stay is read off such a clock, and so is right to within this share of itself. */
    public static final double ROUNDING_OF_STAYS = 4 / FAR_AHEAD;

    /** Setting the clock back touches every visit and replica. It waits for this many events, and 4 for each of those. */
    private static final int STEPS_BETWEEN_REBASES = 256;

    /**
     * What an engine must know of a station.
     *
     * @param impatient whether a visit may bring a patience
     * @param holds whether a visit may keep its server after its service
     */
    record Plan(Facility facility, boolean impatient, boolean holds) {}

    final Visits visits = new Visits();
    final IntToLongFunction earlierFirst = slot -> visits.number(slot);
    final IntToLongFunction laterFirst = slot -> -visits.number(slot);
    final Draws draws;
    final Calendar calendar;
    final Timers deadlines;
    final Station[] stations;
    final Replica[] replicas;

    /** Whether a visit may be taken out of service. */
    final boolean cancels;

    /** Null for a station that is driven from outside. */
    final @Nullable Requests requests;

    /** Those who wait, for no time, until the other services of this instant have ended. */
    final Timers leavers;

    final Timers delays;
    final Timers timeouts;
    final int firstSourceLeaf;

    /** The events since the start, with one more for each time that was let pass. */
    long events;

    double now;

    final Changes changes;

    /** While the clock is below this, it swallows no delay that matters. */
    private final double safeClock;

    /** Times this close are equal even just after the clock was set back, when they carry the rounding of before. */
    private final double leastSlack;

    // The ends of the time that is being let pass.
    private double from;
    private double until;

    /** The count of events from which the clock is next set back. */
    private long nextRebase;

    /** The scale is a typical length of the shortest kind of delay, or 0 if every delay is to keep its digits. */
    EventEngine(List<Plan> plans, double scale, Draws draws, @Nullable Program program) {
        this.draws = draws;
        safeClock = FAR_AHEAD * scale;
        leastSlack = TIE * scale;
        cancels = program != null && program.has(node -> node.cancels);
        int sources = program == null ? 0 : program.roots.length;
        stations = new Station[plans.size()];
        int leaves = 0;
        for (int i = 0; i < stations.length; i++) {
            stations[i] = new Station(this, plans.get(i), leaves, i * sources, sources);
            leaves += stations[i].replicas.length;
        }
        replicas = Stream.of(stations)
                .flatMap(station -> Stream.of(station.replicas))
                .toArray(Replica[]::new);
        leavers = new Timers(this, program != null ? leaves++ : -1);
        delays = new Timers(this, program != null ? leaves++ : -1);
        deadlines = new Timers(this, plans.stream().anyMatch(Plan::impatient) ? leaves++ : -1);
        timeouts = new Timers(this, program != null && program.has(node -> node.kind == Node.TRY) ? leaves++ : -1);
        changes = new Changes(this, leaves);
        firstSourceLeaf = leaves + changes.leaves();
        calendar = new Calendar(firstSourceLeaf + sources);
        requests = program == null ? null : new Requests(this, program);
        for (Station station : stations) {
            station.empty();
        }
    }

    /** A typical length of the delays of a law that are not 0; infinite if all are. */
    static double typical(Distribution law) {
        return law.mean() == 0 ? Double.POSITIVE_INFINITY : Math.min(law.mean(), law.upperQuantile(law.tail(0) / 16));
    }

    /** Lets time pass, with the events up to and including its last instant. Returns the time until the last of them. */
    double elapse(double time) {
        if (++events >= nextRebase) {
            rebase();
        }
        until = after(time);
        from = now;
        while (calendar.least <= until + (until * TIE + leastSlack)) {
            step();
        }
        double untilLast = now - from;
        now = until;
        return untilLast;
    }

    private void step() {
        events++;
        double due = calendar.least;
        assert due >= now : "the clock would run backwards";
        now = due < until ? due : until;
        fire(calendar.firstBy(due + (due * TIE + leastSlack)));
    }

    private void fire(int leaf) {
        if (leaf < replicas.length) {
            Replica replica = replicas[leaf];
            Station station = replica.station;
            station.account();
            int visit = replica.endService();
            if (visit == Visits.NONE) {
                station.carryOn(replica);
            } else if (requests == null) {
                station.complete(replica, visit);
            } else {
                requests.served(replica, visit);
            }
        } else {
            fireTimer(leaf);
        }
    }

    private void fireTimer(int leaf) {
        if (requests != null && leaf >= firstSourceLeaf) {
            requests.sources.arrive(leaf);
        } else if (requests != null && leaf == leavers.leaf) {
            requests.goOn(leavers.take());
        } else if (requests != null && leaf == delays.leaf) {
            requests.delayEnded(delays.take());
        } else if (requests != null && leaf == timeouts.leaf) {
            requests.timedOut(timeouts.take());
        } else if (leaf == deadlines.leaf) {
            int visit = deadlines.take();
            replicas[visits.replica(visit)].station.abandon(visit);
            if (requests != null) {
                requests.gaveUp(visit);
            }
        } else {
            changes.fire(leaf);
        }
    }

    /** Whether another event is due at this instant. */
    boolean isTied() {
        return calendar.least <= now + (now * TIE + leastSlack);
    }

    /** The clock's reading after a delay from now. It may set the clock back first. */
    double after(double delay) {
        protect(delay);
        return now + delay;
    }

    /** Sets the clock back if it would swallow the digits of this delay. */
    void protect(double delay) {
        if (now > safeClock && now > FAR_AHEAD * delay && delay > 0) {
            rebase();
        }
    }

    private void rebase() {
        double shift = now;
        for (Station station : stations) {
            station.lowerAll(shift);
        }
        visits.lowerAll(shift);
        leavers.lowerAll(shift);
        delays.lowerAll(shift);
        deadlines.lowerAll(shift);
        timeouts.lowerAll(shift);
        if (requests != null) {
            requests.lowerAll(shift);
        }
        calendar.lowerAll(shift);
        from -= shift;
        until -= shift;
        now = 0;
        nextRebase = events
                + STEPS_BETWEEN_REBASES
                + 4L * (visits.span() + replicas.length + (requests == null ? 0 : requests.frames.used));
    }

    /** Sets the clock back where nobody is present and nothing is due, so that no time has to be changed. */
    void restartClock() {
        now = 0;
        visits.clear();
    }

    /** Starts afresh at time 0. */
    void clear() {
        restartClock();
        events = 0;
        nextRebase = STEPS_BETWEEN_REBASES + 4L * replicas.length;
        calendar.clear();
        leavers.clear();
        delays.clear();
        deadlines.clear();
        timeouts.clear();
        for (Station station : stations) {
            station.empty();
        }
        changes.restart();
        if (requests != null) {
            requests.clear();
        }
    }

    /** Takes on the state of an engine of the same stations. */
    void copyFrom(EventEngine other) {
        now = other.now;
        events = other.events;
        nextRebase = other.nextRebase;
        visits.copyFrom(other.visits);
        calendar.copyFrom(other.calendar);
        leavers.copyFrom(other.leavers);
        delays.copyFrom(other.delays);
        deadlines.copyFrom(other.deadlines);
        timeouts.copyFrom(other.timeouts);
        if (requests != null && other.requests != null) {
            requests.copyFrom(other.requests);
        }
        for (int i = 0; i < stations.length; i++) {
            stations[i].copyStateFrom(other.stations[i]);
        }
        changes.copyFrom(other.changes);
    }
}
