package io.lindley.internal.simulate.event;

import io.lindley.base.vector.Step;
import org.jspecify.annotations.Nullable;

/**
 * One queue with its servers. A visit waits in the line, is served, and holds its server until the station releases it.
 *
 * <p>All who are in service advance at one rate, which a service clock follows. Each is keyed by the reading at which
 * it will be done, so a pause, a new sharer or a change of speed moves one time in the calendar and no key. Where the
 * rate is always 1, the service clock is the engine's own.
 */
final class Replica {
    /** Up to this many in service are all read to find the next to be preempted. */
    private static final int MOST_SCANNED = 16;

    final Station station;

    /** Its index in the engine, which is also its leaf in the calendar. */
    final int index;

    final Line line;

    /** The visits that are present, whatever they are doing. */
    int present;

    /** The places in service that are taken, by visits that are being served or that hold their server. */
    int taken;

    private final EventEngine engine;
    private final Visits visits;
    private final Ranking ranking;
    private final InService serving;
    private final @Nullable Shares shares;
    private final boolean preempts;

    /** Those in service at many servers that preempt, the next to be preempted on top. */
    private final @Nullable Heap byRank;

    private final boolean rateVaries;

    /** Whether the start and the end of a service change nothing but the visits in service. One test then stands for five. */
    private final boolean plain;

    /** The servers that the schedule gives it now. */
    private int servers;

    /** How many may be in service now. */
    private int places;

    boolean down;

    /** The servers that were held when the present pause began. */
    private int heldInPause;

    // The service clock had this reading at that time, and has since taken the slowdown for each unit of work.
    private double reading;
    private double readAt;
    private double slowdown = 1;

    /** The shortest job, of those with any work, that the shares have had since they were empty. */
    private double shortestShared;

    // What it adds to the station's sums.
    private int busy;
    private double workRate;

    Replica(Station station, int index) {
        this.station = station;
        this.index = index;
        engine = station.engine;
        visits = engine.visits;
        ranking = station.ranking;
        Service service = station.service;
        rateVaries = service.rateVaries;
        preempts = service.preempts;
        line = service.newLine(visits, ranking, engine.draws, station.impatient || engine.cancels);
        shares = service.newShares(visits, engine.draws);
        byRank = preempts && service.mostServers > MOST_SCANNED && ranking.by != Ranking.By.USERS_POLICY
                ? new Heap(visits.rankPlaces, engine.laterFirst)
                : null;
        serving = new InService(visits, byRank != null || engine.cancels, engine.earlierFirst);
        plain = !rateVaries && byRank == null && service.together == 1 && !station.impatient;
    }

    /** Takes a newcomer. */
    void join(int visit) {
        present++;
        readClock();
        if (taken < places) {
            start(visit);
        } else if (!(preempts && taken > 0 && preemptFor(visit))) {
            line.add(visit);
            if (!rateVaries) {
                return;
            }
        }
        publish();
    }

    /** Ends the service that is due now, and returns its visit, which keeps its server. It may be no visit's end. */
    int endService() {
        if (plain) {
            return serving.removeFirst();
        }
        if (shares != null) {
            readAt = engine.now;
            return shares.finish();
        }
        if (rateVaries) {
            reading = serving.least;
            readAt = engine.now;
        }
        int visit = serving.removeFirst();
        if (byRank != null) {
            byRank.removeAt(byRank.placeOf(visit));
        }
        return visit;
    }

    /** Frees a server, whose visits have left, for the next who waits. */
    void release() {
        readClock();
        taken--;
        if (line.count > 0 && taken < places) {
            start(line.take());
        }
        publish();
    }

    /** Goes on after an event that has freed no server. */
    void carryOn() {
        readClock();
        publish();
    }

    /** Takes out a visit that is waiting or being served. A call of {@link #fill} must follow. */
    void withdraw(int visit) {
        readClock();
        if (isServing(visit)) {
            interrupt(serving.placeOf(visit));
        } else {
            line.remove(visit);
        }
    }

    private boolean isServing(int visit) {
        return !visits.isWaiting(visit) && serving.placeOf(visit) >= 0;
    }

    /** How many places are taken by visits whose service has ended. */
    int holding() {
        return shares == null ? taken - serving.count : 0;
    }

    /** Gives the free places to those who wait. */
    void fill() {
        while (line.count > 0 && taken < places) {
            start(line.take());
        }
        publish();
    }

    private void start(int visit) {
        taken++;
        visits.begin(visit, engine.now);
        double work = visits.remaining(visit);
        engine.protect(work);
        if (plain) {
            serving.add(visit, engine.now + work);
        } else {
            startInFull(visit, work);
        }
    }

    private void startInFull(int visit, double work) {
        engine.deadlines.stop(visit);
        if (shares != null) {
            shortestShared =
                    taken == 1 || shortestShared == 0 || (work > 0 && work < shortestShared) ? work : shortestShared;
            shares.insert(visit);
            return;
        }
        double done = (rateVaries ? reading : engine.now) + work;
        serving.add(visit, done);
        if (byRank != null) {
            byRank.add(visit, ranking.by == Ranking.By.REMAINING_WORK ? -done : -ranking.rank(visit));
        }
        if (station.service.together > 1) {
            takeMates(visit);
        }
    }

    /** Links those who are served with a visit behind it. They take its service time, and their own work is dropped. */
    private void takeMates(int leader) {
        int last = leader;
        for (int room = station.service.together - 1; room > 0 && line.count > 0; room--) {
            int mate = line.take();
            visits.begin(mate, engine.now);
            engine.deadlines.stop(mate);
            station.dropWork(visits.size(mate));
            visits.setSize(mate, visits.size(leader));
            // A mate's age reads as 0. Otherwise it would show rare events the leader's size, which they redraw.
            visits.setRemaining(mate, visits.size(leader));
            visits.setNext(last, mate);
            last = mate;
        }
        visits.setNext(last, Visits.NONE);
    }

    /** Gives a newcomer the server of the visit of highest rank, the latest among equals, if its own rank is lower. */
    private boolean preemptFor(int newcomer) {
        int last = lastInService();
        if (ranking.rank(newcomer) >= ranking.rank(serving.visit(last))) {
            return false;
        }
        line.putBack(interrupt(last));
        start(newcomer);
        return true;
    }

    /** The place of the visit that is next to be preempted, with its remaining work brought up to date. */
    private int lastInService() {
        int last = byRank == null ? 0 : serving.placeOf(byRank.item(byRank.top()));
        int worst = updated(last);
        for (int place = 1; byRank == null && place < serving.count; place++) {
            int visit = updated(place);
            if (ranking.follows(visit, worst)) {
                worst = visit;
                last = place;
            }
        }
        return last;
    }

    private int updated(int place) {
        int visit = serving.visit(place);
        visits.setRemaining(visit, leftAt(place));
        return visit;
    }

    /** Brings the remaining work of the visits in service up to date. */
    void updateRemaining() {
        for (int place = 0; place < serving.count; place++) {
            updated(place);
        }
    }

    /** Takes the remaining work of the visits in service as it now stands. The array has room for them all. */
    void reschedule(int[] scratch) {
        readClock();
        int count = serving.count;
        for (int place = 0; place < count; place++) {
            scratch[place] = serving.visit(place);
        }
        serving.clear();
        for (int place = 0; place < count; place++) {
            serving.add(scratch[place], clock() + visits.remaining(scratch[place]));
        }
        publish();
    }

    private double leftAt(int place) {
        return Step.positivePart(serving.key(place) - clock());
    }

    /** Takes the visit at a place out of service, and returns it. */
    private int interrupt(int place) {
        taken--;
        int visit = serving.removeAt(place);
        if (byRank != null) {
            byRank.removeAt(byRank.placeOf(visit));
        }
        return visit;
    }

    /** Changes the number of servers. */
    void setServers(int count) {
        readClock();
        servers = count;
        if (shares != null && count > 0) {
            shares.setServers(count);
        }
        reopen();
    }

    /** Goes down if it is up, and up if it is down. Returns whether it is now down. */
    boolean toggle() {
        readClock();
        heldInPause = busy;
        down = !down;
        reopen();
        return down;
    }

    /** Under preemption a pause sends everyone back to the line, so that the best are served when it ends. */
    private void reopen() {
        places = down ? 0 : station.service.places(servers);
        while (preempts && taken > places) {
            line.putBack(interrupt(lastInService()));
        }
        fill();
    }

    private double clock() {
        return rateVaries ? reading + (engine.now - readAt) / slowdown : engine.now;
    }

    /** Brings the service clock up to now, before anything changes its rate. */
    private void readClock() {
        if (!rateVaries) {
            return;
        }
        double served = taken == 0 ? 0 : (engine.now - readAt) / slowdown;
        readAt = engine.now;
        if (shares == null) {
            reading = taken == 0 ? 0 : reading + served;
        } else if (served > 0) {
            shares.serve(served);
        }
    }

    /** Tells the calendar of the next end of a service, and the station of the servers that are held. */
    void publish() {
        if (rateVaries) {
            publishAtNewRate();
            return;
        }
        station.busy += taken - busy;
        busy = taken;
        engine.calendar.set(index, serving.least);
    }

    private void publishAtNewRate() {
        Service service = station.service;
        int inService = shares == null ? serving.count : taken;
        int working = service.sharesServers ? Math.min(inService, servers) : inService;
        int held = preempts && down
                ? Math.min(heldInPause, Math.min(present, servers))
                : service.sharesServers ? working : taken;
        boolean advances = working > 0 && !down;
        double speed = advances ? service.speed(present) : 0;
        station.busy += held - busy;
        busy = held;
        station.workRate += speed * working - workRate;
        workRate = speed * working;
        if (!advances) {
            slowdown = Double.POSITIVE_INFINITY;
            engine.calendar.set(index, Double.POSITIVE_INFINITY);
            return;
        }
        slowdown = shares == null ? inService / workRate : 1 / speed;
        // What is left of a job may be mere rounding, so it is the whole job whose digits are protected.
        engine.protect(shares == null ? visits.size(serving.first) : shortestShared);
        double left = shares == null ? Step.positivePart(serving.least - reading) : shares.nextEvent();
        engine.calendar.set(index, engine.now + left * slowdown);
    }

    /** The rate at which its work is being done. */
    double workRate() {
        return rateVaries ? workRate : serving.count;
    }

    /** The work that all its visits need now, counted afresh. */
    double work() {
        double sum = line.work();
        if (shares != null) {
            return taken == 0 ? sum : sum + Step.positivePart(shares.work() - workRate * (engine.now - readAt));
        }
        for (int place = 0; place < serving.count; place++) {
            sum += leftAt(place);
        }
        return sum;
    }

    /** Writes the jobs of a piece of the path that has just ended. */
    void describe(PathLog log, int piece) {
        if (serving.count > 0) {
            log.sizes[piece] = visits.size(serving.first);
            log.residuals[piece] = leftAt(0) + log.durations[piece];
        }
        if (line.count > 0 && line instanceof ArrivalOrderLine ordered) {
            log.fronts[piece] = visits.remaining(ordered.front());
        }
    }

    /** Sets the service clock back to 0, as the engine is about to do with its own. */
    void rebase() {
        readClock();
        double shift = clock();
        serving.lowerAll(shift);
        if (byRank != null && ranking.by == Ranking.By.REMAINING_WORK) {
            byRank.lowerAll(-shift);
        }
        reading = 0;
        readAt = 0;
    }

    void clear() {
        present = 0;
        taken = 0;
        busy = 0;
        workRate = 0;
        down = false;
        servers = station.service.firstServers;
        places = station.service.places(servers);
        line.clear();
        serving.clear();
        if (byRank != null) {
            byRank.clear();
        }
        if (shares != null) {
            shares.clear();
            shares.setServers(Math.max(1, servers));
        }
    }

    void copyFrom(Replica other) {
        present = other.present;
        taken = other.taken;
        busy = other.busy;
        workRate = other.workRate;
        down = other.down;
        heldInPause = other.heldInPause;
        servers = other.servers;
        places = other.places;
        reading = other.reading;
        readAt = other.readAt;
        slowdown = other.slowdown;
        shortestShared = other.shortestShared;
        line.copyFrom(other.line);
        serving.copyFrom(other.serving);
        if (byRank != null && other.byRank != null) {
            byRank.copyFrom(other.byRank);
        }
        if (shares != null && other.shares != null) {
            shares.copyFrom(other.shares);
        }
    }
}
