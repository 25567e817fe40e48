package io.lindley.internal.simulate.event;

import io.lindley.base.vector.Step;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A facility in an {@link EventEngine}: its replicas, who is admitted to them, and its counters. It knows nothing of
 * what is estimated. Sizes must be finite, and no size or time may be negative.
 *
 * <p>A station that is made by {@link #alone} is a network of one, and is driven from outside: time passes, and
 * customers arrive. A customer whose patience ends just as a server comes free is served, and one who arrives just as
 * another leaves finds that place free.
 */
public final class Station {
    final EventEngine engine;
    final Facility facility;
    final Service service;
    final Ranking ranking;
    final Replica[] replicas;
    final @Nullable Dispatcher dispatcher;
    final boolean impatient;
    final boolean holds;

    /** What the logs add to a visit's class, so that the stations of a network can share them. */
    final int firstGroup;

    /** The servers that are held. */
    int busy;

    /** The rate at which work is being done, where that is not the number of servers held. */
    double workRate;

    private final Visits visits;
    private final Workload workload = new Workload(this);
    private final @Nullable ClassOccupancy byClass;

    // One of these is the facility's capacity, and the other is unlimited.
    private final int capacity;
    private final int capacityOfReplica;

    /** No stay is shorter than this share of its job, whatever the rounding. */
    private final double leastStay;

    private @Nullable Occupancy occupancy;

    private @Nullable ExitLog departures;
    private @Nullable ExitLog abandonments;
    private @Nullable ExitLog cancellations;
    private @Nullable Fates fates;

    private int present;
    private long arrived;
    private long lost;
    private long abandoned;
    private long cancelled;

    /** Whether time is being accounted for, and whether the workload is kept. Each is from when it is first needed. */
    private boolean watched;

    private boolean keepsWorkload;

    /** The time up to which the counters and the workload have been brought. */
    private double accountedAt;

    /** The work of those who have just been taken along by another, and which will never be done. */
    private double dropped;

    Station(EventEngine engine, EventEngine.Plan plan, int firstReplica, int firstGroup, int sources) {
        this.firstGroup = firstGroup;
        byClass = sources > 1 ? new ClassOccupancy(sources) : null;
        this.engine = engine;
        facility = plan.facility();
        facility.validate();
        visits = engine.visits;
        impatient = plan.impatient();
        holds = plan.holds();
        service = new Service(facility);
        ranking = new Ranking(visits, facility.discipline());
        capacity = facility.replicas() > 1 ? QueueModel.UNLIMITED : facility.capacity();
        capacityOfReplica = facility.replicas() > 1 ? facility.capacity() : QueueModel.UNLIMITED;
        leastStay = service.neverHurries() ? 1 : 0;
        replicas = new Replica[facility.queues()];
        Arrays.setAll(replicas, place -> new Replica(this, firstReplica + place));
        dispatcher = replicas.length > 1 ? new Dispatcher(facility, replicas, engine) : null;
    }

    /**
     * A station with an engine to itself. Its pauses and its schedule begin when it is cleared.
     *
     * @param impatient whether a customer may bring a patience
     * @param scale a typical size or gap, whichever is shorter; 0 if every time, however short, is to keep its digits
     */
    public static Station alone(Facility facility, boolean impatient, double scale, Draws draws) {
        return new EventEngine(List.of(new EventEngine.Plan(facility, impatient, false)), scale, draws, null)
                .stations[0];
    }

    /** An empty station of patient customers, without pauses. */
    public static Station alone(Facility facility, DoubleSupplier uniforms) {
        Station station = alone(facility, false, 0, Draws.ofUniforms(uniforms));
        station.clear();
        return station;
    }

    /** From now on, keeps these counters and this log of its path. Null stands for none. */
    public void watch(@Nullable Occupancy counters, @Nullable WorkloadIntegrals ofWorkload, @Nullable PathLog log) {
        account();
        occupancy = counters;
        workload.integrals = ofWorkload;
        workload.path = log;
        watchIfAsked();
    }

    public void stopWatching() {
        watch(null, null, null);
    }

    private void watchIfAsked() {
        if (workload.isWatched()) {
            keepWorkload();
        } else if (occupancy != null && !watched) {
            watched = true;
            accountedAt = engine.now;
        }
    }

    private void keepWorkload() {
        if (!keepsWorkload) {
            account();
            watched = true;
            keepsWorkload = true;
            accountedAt = engine.now;
            workload.recount(0);
        }
    }

    /** From now on, logs those who complete their service, and those who give up or are cancelled. Null stands for no log. */
    public void logExits(@Nullable ExitLog served, @Nullable ExitLog gaveUp) {
        logExits(served, gaveUp, gaveUp);
    }

    /** The same, with a log of its own for those who are cancelled. */
    public void logExits(@Nullable ExitLog served, @Nullable ExitLog gaveUp, @Nullable ExitLog ofCancelled) {
        departures = served;
        abandonments = gaveUp;
        cancellations = ofCancelled;
    }

    /** From now on, counts by class those who leave. Null stands for no count. */
    public void countFates(@Nullable Fates counts) {
        fates = counts;
    }

    /** Starts afresh at time 0, with nobody present, and numbers customers from 0 again. Nobody is logged. */
    public void clear() {
        engine.clear();
    }

    /** Empties the station, and gives the next customer the number {@code served}. */
    public void clearAfter(long served) {
        engine.clear();
        arrived = served;
    }

    /** Takes on the state of another station of the same facility, in O(n). What is watched and logged stays as it is. */
    public void copyFrom(Station other) {
        engine.copyFrom(other.engine);
    }

    /** A patient customer of the first class arrives now. Returns false if it is lost. */
    public boolean admit(double size) {
        return admit(size, 0, Double.POSITIVE_INFINITY);
    }

    /**
     * A customer arrives now. Returns false if it finds no room, and is lost. One that brings no work leaves as soon as
     * it is served, which may be at once.
     */
    public boolean admit(double size, int classIndex, double patience) {
        account();
        if (present == 0) {
            if (engine.calendar.least == Double.POSITIVE_INFINITY) {
                engine.restartClock();
                accountedAt = 0;
            }
            ranking.origin = engine.now;
        }
        boolean admitted = enter(choose(), size, classIndex, patience) != Visits.NONE;
        if (size == 0 || patience == 0) {
            engine.elapse(0);
        }
        return admitted;
    }

    /**
     * Lets time pass, with the events up to and including its last instant. An infinite time drains the station. Where
     * the servers are steady, it returns the part of the time in which somebody was present.
     */
    public double elapse(double time) {
        if (time == Double.POSITIVE_INFINITY) {
            return drain();
        }
        double untilLastEvent = engine.elapse(time);
        return present > 0 ? time : untilLastEvent;
    }

    /** Serves until nobody is left, or nothing more can happen, and returns how long that took. */
    public double drain() {
        double time = 0;
        for (double next = untilEvent(); present > 0 && next < Double.POSITIVE_INFINITY; next = untilEvent()) {
            engine.elapse(next);
            time += next;
        }
        return time;
    }

    /** The time to the next event if nobody arrives; infinite if there is none. Elapsing it brings that event. */
    public double untilEvent() {
        return engine.calendar.least - engine.now;
    }

    /** Whether a station without replicas has no room. */
    boolean isFull() {
        return present >= capacity;
    }

    /** The replica for a newcomer. One that finds the whole station full takes no turn from the dispatcher. */
    Replica choose() {
        return dispatcher == null || present >= capacity ? replicas[0] : dispatcher.choose();
    }

    /** A visit arrives at a replica, after {@link #account}. Returns its slot, or {@link Visits#NONE} if it is lost. */
    int enter(Replica replica, double size, int classIndex, double patience) {
        long number = arrived++;
        if (present >= capacity || replica.present >= capacityOfReplica) {
            countArrival(0);
            lost++;
            if (fates != null) {
                Fates.count(fates.lost, classIndex);
            }
            return Visits.NONE;
        }
        countArrival(size);
        present++;
        if (byClass != null) {
            byClass.enter(classIndex, engine.now);
        }
        int visit = visits.add(number, size, classIndex, replica.index, engine.now);
        if (dispatcher != null) {
            dispatcher.joining(replica, size);
        }
        replica.join(visit);
        changed(replica, 0);
        if (patience < Double.POSITIVE_INFINITY && visits.isWaiting(visit)) {
            engine.deadlines.start(visit, patience);
        }
        return visit;
    }

    private void countArrival(double work) {
        if (keepsWorkload) {
            workload.add(work);
        }
        if (occupancy != null) {
            occupancy.arrived(present);
        }
    }

    /** A replica's event has freed no server. */
    void carryOn(Replica replica) {
        replica.carryOn();
        changed(replica, 0);
    }

    /** A visit that has been served leaves, with any who were served with it, and frees its server. */
    void complete(Replica replica, int visit) {
        if (service.together > 1) {
            releaseMates(replica, visit);
        }
        depart(replica, visit);
        replica.release();
        changed(replica, 0);
    }

    private void releaseMates(Replica replica, int leader) {
        for (int mate = visits.next(leader); mate != Visits.NONE; ) {
            int after = visits.next(mate);
            depart(replica, mate);
            mate = after;
        }
    }

    private void depart(Replica replica, int visit) {
        if (fates != null) {
            Fates.count(fates.completed, visits.classOf(visit));
        }
        if (departures != null) {
            double stay = engine.now - visits.arrival(visit);
            stay += Step.positivePart(leastStay * visits.size(visit) - stay);
            departures.add(visits.number(visit), firstGroup + visits.classOf(visit), visits.waited(visit), stay);
        }
        countOut(replica, visit);
    }

    /** A visit whose patience has ended leaves the line. */
    void abandon(int visit) {
        account();
        abandoned++;
        if (fates != null) {
            Fates.count(fates.abandoned, visits.classOf(visit));
        }
        double size = visits.size(visit);
        workload.drop(size);
        remove(visit, false, size, abandonments);
    }

    /** Removes a visit at once. It may be waiting, in service, or {@code holding} its server after its service. */
    void cancel(int visit, boolean holding) {
        account();
        cancelled++;
        engine.deadlines.stop(visit);
        // An infinite loss of work has the dispatcher count it afresh.
        remove(
                visit,
                holding,
                holding ? 0 : visits.isWaiting(visit) ? visits.size(visit) : Double.POSITIVE_INFINITY,
                cancellations);
    }

    private void remove(int visit, boolean holding, double work, @Nullable ExitLog log) {
        if (log != null) {
            double stay = engine.now - visits.arrival(visit);
            log.add(visits.number(visit), firstGroup + visits.classOf(visit), visits.waited(visit), stay);
        }
        Replica replica = engine.replicas[visits.replica(visit)];
        if (holding) {
            countOut(replica, visit);
            replica.release();
        } else {
            replica.withdraw(visit);
            countOut(replica, visit);
            replica.fill();
        }
        changed(replica, work);
    }

    private void countOut(Replica replica, int visit) {
        if (byClass != null) {
            byClass.leave(visits.classOf(visit), engine.now);
        }
        visits.remove(visit);
        replica.present--;
        if (dispatcher != null) {
            dispatcher.left(replica);
        }
        present--;
        if (keepsWorkload) {
            workload.leftBehind(present);
        }
    }

    void dropWork(double size) {
        workload.drop(size);
        dropped += size;
    }

    /** Tells the dispatcher that something has happened at a replica, which lost this much work that was never done. */
    void changed(Replica replica, double work) {
        if (dispatcher != null) {
            dispatcher.changed(replica, work + dropped);
            dropped = 0;
        }
    }

    /** Brings the counters, the log of the path and the workload up to now. It comes before every change. */
    void account() {
        if (watched) {
            accountInFull();
        }
    }

    private void accountInFull() {
        double duration = engine.now - accountedAt;
        accountedAt = engine.now;
        if (occupancy != null) {
            occupancy.pass(duration, present);
            occupancy.serverTime += duration * busy;
        }
        if (keepsWorkload) {
            workload.follow(duration, workRate());
        }
    }

    /** The work that all those present still need, whether or not they will stay for it. */
    public double workload() {
        keepWorkload();
        account();
        return workload.total();
    }

    /** The rate at which the workload falls. */
    public double workRate() {
        return service.rateVaries ? workRate : busy;
    }

    /** The number in the system, those in service included. */
    public int present() {
        return present;
    }

    /** Of a network with several sources, the number present from one of them. */
    public int present(int source) {
        return Objects.requireNonNull(byClass).present(source);
    }

    /** Its counters for that source, up to now. */
    public Occupancy occupancyOf(int source) {
        return Objects.requireNonNull(byClass).at(source, engine.now);
    }

    /** The number of servers that are held, paused or not. */
    public int busyServers() {
        return busy;
    }

    /** The customers who have arrived since the last {@link #clear}, those lost included. */
    public long arrived() {
        return arrived;
    }

    /** Of those, the ones who found no room. */
    public long lost() {
        return lost;
    }

    /** Of those, the ones who gave up. */
    public long abandoned() {
        return abandoned;
    }

    /** Of those, the ones whose service is complete. */
    public long completed() {
        return arrived - lost - abandoned - cancelled - present;
    }

    /** Under LIFO at one queue, the work left to each of those who stand preempted, the oldest first. */
    public void listPreempted(DoubleList residuals) {
        if (replicas[0].line instanceof ArrivalOrderLine stack) {
            stack.listFromBack(residuals);
        }
    }

    /**
     * Gives a fresh size, by its class, to every customer whose service has not begun. Neither the discipline nor the
     * dispatch may have read the sizes.
     */
    public void redrawWaiting(IntToDoubleFunction sizeOfClass) {
        account();
        visits.redrawWaiting(sizeOfClass);
        workload.recount(0);
    }

    /** Draws afresh the rest of each time up or down whose law is exponential. */
    public void redrawExponentialPauses() {
        engine.changes.redrawExponential();
    }

    void lowerAll(double shift) {
        for (Replica replica : replicas) {
            if (replica.present > 0) {
                replica.rebase();
            }
        }
        if (dispatcher != null) {
            dispatcher.lowerAll(shift);
        }
        if (byClass != null) {
            byClass.lowerAll(shift);
        }
        accountedAt -= shift;
        ranking.origin -= shift;
    }

    void empty() {
        for (Replica replica : replicas) {
            replica.clear();
        }
        if (dispatcher != null) {
            dispatcher.clear();
        }
        present = 0;
        busy = 0;
        workRate = 0;
        arrived = 0;
        lost = 0;
        abandoned = 0;
        cancelled = 0;
        if (byClass != null) {
            byClass.clear();
        }
        accountedAt = 0;
        workload.clear();
        ranking.origin = 0;
        keepsWorkload = workload.isWatched();
        watched = keepsWorkload || occupancy != null;
    }

    void copyStateFrom(Station other) {
        for (int i = 0; i < replicas.length; i++) {
            replicas[i].copyFrom(other.replicas[i]);
        }
        if (dispatcher != null && other.dispatcher != null) {
            dispatcher.copyFrom(other.dispatcher);
        }
        present = other.present;
        busy = other.busy;
        workRate = other.workRate;
        arrived = other.arrived;
        lost = other.lost;
        abandoned = other.abandoned;
        cancelled = other.cancelled;
        if (byClass != null && other.byClass != null) {
            byClass.copyFrom(other.byClass);
        }
        accountedAt = other.accountedAt;
        workload.copyFrom(other.workload);
        ranking.origin = other.ranking.origin;
        watched = other.watched;
        keepsWorkload = other.keepsWorkload;
        watchIfAsked();
    }
}
