package io.lindley.internal.simulate.event;

import io.lindley.model.Facility;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A facility, driven from outside: time passes, and customers arrive. It knows nothing of where they come from or of
 * what is estimated, and allocates nothing once it has grown to the deepest queue. Sizes must be finite, and no size
 * or time may be negative.
 *
 * <p>At equal times departures come first, then abandonments, then arrivals. So a customer whose patience ends just as
 * a server comes free is served, and one who arrives just as another leaves finds that place free.
 */
public final class Station {
    /** Times this close, relatively, are equal. Three jobs of 0.1 then fit into a gap of 0.3, as they do on paper. */
    public static final double TIE = 0x1p-40;

    private final Customers customers = new Customers();
    private final Countdown deadlines = customers.deadlines;
    private final int capacity;
    final Scheduler scheduler;

    private Probe.@Nullable OfTime timeProbe;
    private Probe.@Nullable OfArrivals arrivalProbe;
    private Probe.@Nullable OfDepartures departureProbe;
    private Probe.@Nullable OfAbandonments abandonmentProbe;

    private long arrived;
    private long lost;
    private long abandoned;
    private double workload;

    /** The workload when it was last counted afresh, and all the work that has come since. */
    private double workSinceCount;

    /** An empty station. It reads uniforms only if its discipline or its dispatch is random. */
    public Station(Facility facility, DoubleSupplier uniforms) {
        facility.validate();
        capacity = facility.capacity();
        scheduler = Scheduler.of(facility, customers, uniforms);
    }

    /** From now on, tells these probes and no others. */
    public void observe(Probes probes) {
        timeProbe = probes.ofTime;
        arrivalProbe = probes.ofArrivals;
        departureProbe = probes.ofDepartures;
        abandonmentProbe = probes.ofAbandonments;
        customers.preemptionProbe = probes.ofPreemptions;
    }

    /** Removes everyone, unheard by the probes, and numbers customers from 0 again. */
    public void clear() {
        clearAfter(0);
    }

    /** The same, as if so many customers had come and been served. */
    public void clearAfter(long served) {
        arrived = served;
        lost = 0;
        abandoned = 0;
        scheduler.clear();
        restart();
    }

    private void restart() {
        workload = 0;
        workSinceCount = 0;
        customers.clear();
    }

    /** Takes on the state of another station of the same facility, in O(n). The probes stay as they are. */
    public void copyFrom(Station other) {
        customers.copyFrom(other.customers);
        scheduler.copyFrom(other.scheduler);
        arrived = other.arrived;
        lost = other.lost;
        abandoned = other.abandoned;
        workload = other.workload;
        workSinceCount = other.workSinceCount;
    }

    /** A patient customer of the first class arrives now. Returns false if it is lost. */
    public boolean admit(double size) {
        return admit(size, 0, Double.POSITIVE_INFINITY);
    }

    /**
     * A customer arrives now. Returns false if it finds the station full, and is lost. One that brings no work leaves
     * as soon as it is served, which may be at once.
     */
    public boolean admit(double size, int classIndex, double patience) {
        if (arrivalProbe != null) {
            arrivalProbe.arrived(scheduler.count);
        }
        long number = arrived++;
        if (scheduler.count >= capacity) {
            lost++;
            return false;
        }
        workload += size;
        workSinceCount += size;
        int slot = customers.add(number, size, classIndex);
        scheduler.insert(slot);
        if (patience < Double.POSITIVE_INFINITY && customers.isWaiting(slot)) {
            deadlines.add(slot, patience);
        }
        if (size == 0 || patience == 0) {
            elapse(0);
        }
        return true;
    }

    /**
     * Lets this much time pass, with the events up to and including its last instant. Returns the part of it in which
     * somebody was present. The time may be infinite, which empties the station.
     */
    public double elapse(double time) {
        double slack = time * TIE;
        double left = time;
        double busy = 0;
        while (scheduler.count > 0) {
            double next = scheduler.nextEvent();
            boolean givesUp = deadlines.count() > 0 && givesUpBefore(next);
            if (givesUp) {
                next = deadlines.least();
            }
            if (next > left && !(next <= left + slack && (givesUp || isRounding(next - left)))) {
                pass(left);
                scheduler.serve(left);
                return time;
            }
            left = next < left ? left - next : 0;
            busy += next;
            pass(next);
            if (givesUp) {
                abandon(next);
            } else {
                depart(scheduler.finish(next));
            }
        }
        if (timeProbe != null) {
            timeProbe.stretch(this, left);
        }
        return busy;
    }

    private boolean givesUpBefore(double nextEvent) {
        double deadline = deadlines.least();
        return deadline < nextEvent
                && nextEvent - deadline > (deadline + customers.timeSinceArrival(deadlines.first())) * TIE;
    }

    /** Whether the next event is late by mere rounding, and not by a real part of that customer's service. */
    private boolean isRounding(double lateness) {
        return lateness <= customers.sizes[scheduler.nextCustomer()] * 0x1p-20;
    }

    private void pass(double time) {
        if (timeProbe != null) {
            timeProbe.stretch(this, time);
        }
        workload -= time * scheduler.busy();
        customers.tick(time);
        if (deadlines.count() > 0) {
            deadlines.lower(time);
        }
    }

    private void abandon(double time) {
        scheduler.serve(time);
        int slot = deadlines.finishLeast();
        scheduler.withdraw(slot);
        abandoned++;
        workload -= customers.sizes[slot];
        customers.remove(slot);
        if (abandonmentProbe != null) {
            abandonmentProbe.abandoned(
                    customers.numbers[slot], customers.classes[slot], customers.timeSinceArrival(slot));
        }
    }

    private void depart(int slot) {
        if (slot == Customers.NONE) {
            return;
        }
        double sojourn = customers.sojourn(slot);
        customers.remove(slot);
        if (scheduler.count == 0) {
            restart();
        }
        if (departureProbe != null) {
            departureProbe.departed(customers.numbers[slot], customers.classes[slot], customers.waited(slot), sojourn);
        }
    }

    /** Serves until nobody is left, and returns how long that took. */
    public double drain() {
        double time = 0;
        while (scheduler.count > 0) {
            time += elapse(untilEvent());
        }
        return time;
    }

    /**
     * The time to the next event if nobody arrives; infinite when empty. Elapsing it brings that event: a departure, an
     * abandonment, or under least attained service a change of shares.
     */
    public double untilEvent() {
        if (scheduler.count == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double next = scheduler.nextEvent();
        return deadlines.count() > 0 && givesUpBefore(next) ? deadlines.least() : next;
    }

    /** The number in the system, those in service included. */
    public int present() {
        return scheduler.count;
    }

    /** The number of servers at work, which is the rate at which the workload falls. */
    public int busyServers() {
        return scheduler.busy();
    }

    /** The customers who have arrived since the last {@link #clear}, those lost included. */
    public long arrived() {
        return arrived;
    }

    /** Of those, the ones who found the station full. */
    public long lost() {
        return lost;
    }

    /** Of those, the ones who gave up. */
    public long abandoned() {
        return abandoned;
    }

    /** Of those, the ones whose service is complete. */
    public long completed() {
        return arrived - lost - abandoned - scheduler.count;
    }

    /** The work that all those present still need, whether or not they will stay for it. */
    public double workload() {
        // The running total carries the rounding of all that has passed through it, so far below that it is counted
        // afresh.
        if (workload < workSinceCount * 0x1p-10) {
            workload = scheduler.work();
            workSinceCount = workload;
        }
        return workload;
    }

    /** At one server that serves one customer at a time, the size of that customer's job. */
    public double sizeInService() {
        return customers.sizes[scheduler.nextCustomer()];
    }

    /** The part of that job that is still to be done. */
    public double residualInService() {
        return scheduler.nextEvent();
    }

    /** Under LIFO at one queue, tells a probe of those who stand preempted, the oldest first. */
    public void tellPreempted(Probe.OfPreemptions probe) {
        if (scheduler.line() instanceof ArrivalOrderLine stack) {
            stack.forEachFromBack(slot -> probe.preempted(customers.remaining[slot], 1));
        }
    }

    /**
     * Gives a fresh size, by its class, to every customer whose service has not begun. Neither the discipline nor the
     * dispatch may have read the sizes.
     */
    public void redrawWaiting(IntToDoubleFunction sizeOfClass) {
        customers.redrawWaiting(sizeOfClass);
        workload = scheduler.count == 0 ? 0 : scheduler.work();
        workSinceCount = workload;
    }
}
