package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * The clock and the calendar of some stations. It allocates nothing once it has grown to the most visits at one time.
 *
 * <p>At one instant, services end first. Then come abandonments, pauses, changes of servers, and last arrivals. The
 * calendar's leaves stand in that order, and the lowest leaf that is due goes first.
 *
 * <p>All times are on one clock. It is set back to 0 now and then, so that rounding does not grow with the length of a
 * run, and whenever it would swallow the digits of a new delay.
 */
public final class EventEngine {
    /** Times this close, relatively, are equal. Three jobs of 0.1 then fit into a gap of 0.3, as they do on paper. */
    public static final double TIE = 0x1p-40;

    /** A clock this many times a delay would leave that delay half of its bits. */
    private static final double FAR_AHEAD = 0x1p26;

    /** Setting the clock back touches every visit and replica. It waits for this many steps, and 4 for each of those. */
    private static final int STEPS_BETWEEN_REBASES = 128;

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
    final boolean cancels = false;

    double now;

    private final Changes changes;
    private final int deadlineLeaf;

    /** While the clock is below this, it swallows no delay that matters. */
    private final double safeClock;

    // The ends of the time that is being let pass.
    private double from;
    private double until;

    private long stepsToRebase;

    /** The scale is a typical length of the shortest kind of delay, or 0 if every delay is to keep its digits. */
    EventEngine(List<Plan> plans, double scale, Draws draws) {
        this.draws = draws;
        safeClock = FAR_AHEAD * scale;
        stations = new Station[plans.size()];
        int leaves = 0;
        for (int i = 0; i < stations.length; i++) {
            stations[i] = new Station(this, plans.get(i), leaves);
            leaves += stations[i].replicas.length;
        }
        replicas = Stream.of(stations)
                .flatMap(station -> Stream.of(station.replicas))
                .toArray(Replica[]::new);
        deadlineLeaf = plans.stream().anyMatch(Plan::impatient) ? leaves++ : -1;
        deadlines = new Timers(this, deadlineLeaf);
        changes = new Changes(this, leaves);
        calendar = new Calendar(leaves + changes.leaves());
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
        if (--stepsToRebase < 0) {
            rebase();
        }
        until = after(time);
        from = now;
        while (calendar.least <= until + until * TIE) {
            step();
        }
        double untilLast = now - from;
        now = until;
        return untilLast;
    }

    private void step() {
        double due = calendar.least;
        assert due >= now : "the clock would run backwards";
        now = due < until ? due : until;
        fire(calendar.firstBy(due + due * TIE));
    }

    private void fire(int leaf) {
        if (leaf < replicas.length) {
            Replica replica = replicas[leaf];
            Station station = replica.station;
            station.account();
            int visit = replica.endService();
            if (visit == Visits.NONE) {
                station.carryOn(replica);
            } else {
                station.complete(replica, visit);
            }
        } else if (leaf == deadlineLeaf) {
            int visit = deadlines.take();
            replicas[visits.replica(visit)].station.abandon(visit);
        } else {
            changes.fire(leaf);
        }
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
        deadlines.lowerAll(shift);
        calendar.lowerAll(shift);
        from -= shift;
        until -= shift;
        now = 0;
        stepsToRebase = STEPS_BETWEEN_REBASES + 4L * (visits.span() + replicas.length);
    }

    /** Sets the clock back where nobody is present and nothing is due, so that no time has to be changed. */
    void restartClock() {
        now = 0;
        visits.clear();
    }

    /** Starts afresh at time 0. */
    void clear() {
        restartClock();
        stepsToRebase = STEPS_BETWEEN_REBASES + 4L * replicas.length;
        calendar.clear();
        deadlines.clear();
        for (Station station : stations) {
            station.empty();
        }
        changes.restart();
    }

    /** Takes on the state of an engine of the same stations. */
    void copyFrom(EventEngine other) {
        now = other.now;
        stepsToRebase = other.stepsToRebase;
        visits.copyFrom(other.visits);
        calendar.copyFrom(other.calendar);
        deadlines.copyFrom(other.deadlines);
        for (int i = 0; i < stations.length; i++) {
            stations[i].copyStateFrom(other.stations[i]);
        }
        changes.copyFrom(other.changes);
    }
}
