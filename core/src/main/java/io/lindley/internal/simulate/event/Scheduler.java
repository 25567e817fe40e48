package io.lindley.internal.simulate.event;

import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is served, and how fast. Between its events nothing changes but the work that is left. An event is a
 * departure, or some other change in the rates of service.
 */
abstract class Scheduler {
    final Customers customers;

    /** The customers that it holds, in service or not. */
    int count;

    Scheduler(Customers customers) {
        this.customers = customers;
    }

    /** The scheduler of a facility. Each discipline is a line, and a way of serving from it. */
    static Scheduler of(Facility facility, Customers customers, DoubleSupplier uniforms) {
        if (facility.isDispatched() && facility.servers() > 1) {
            return new Dispatcher(facility, customers, () -> ofQueue(facility, 1, customers, uniforms), uniforms);
        }
        return ofQueue(facility, facility.servers(), customers, uniforms);
    }

    private static Scheduler ofQueue(Facility facility, int servers, Customers customers, DoubleSupplier uniforms) {
        Discipline discipline = facility.discipline();
        Ranking ranking = new Ranking(customers, discipline);
        Line line = switch (discipline.kind()) {
            case FCFS, PS, LIMITED_PS, LAS, WEIGHTED -> new ArrivalOrderLine(customers, 1, false);
            case LCFS, LIFO -> new ArrivalOrderLine(customers, 1, true);
            case RANDOM -> new RandomLine(customers, uniforms);
            case PRIORITY, PRIORITY_PR ->
                facility.classes() <= ArrivalOrderLine.MOST_CLASSES
                        ? new ArrivalOrderLine(customers, facility.classes(), false)
                        : new RankedLine(customers, ranking);
            case SJF, SRPT, POLICY, PREEMPTIVE_POLICY -> new RankedLine(customers, ranking);
        };
        return switch (discipline.kind()) {
            case FCFS, LCFS, RANDOM, SJF, PRIORITY, POLICY ->
                servers == 1 ? new SingleServer(line, null) : new ServerPool(line, servers, servers, null);
            case LIFO, SRPT, PRIORITY_PR, PREEMPTIVE_POLICY ->
                servers == 1 ? new SingleServer(line, ranking) : new PreemptivePool(line, servers, ranking);
            case PS -> new ServerPool(line, servers, QueueModel.UNLIMITED, null);
            case LIMITED_PS -> new ServerPool(line, servers, discipline.limit(), null);
            case LAS -> new LeastAttained(customers, servers);
            case WEIGHTED -> new WeightedShares(customers, discipline, uniforms);
        };
    }

    /** Places a newcomer. */
    abstract void insert(int slot);

    /** The time to the next event, with somebody present. */
    abstract double nextEvent();

    /** The customer whom the next event is about. */
    abstract int nextCustomer();

    /** Serves for a time short of the next event. */
    abstract void serve(double time);

    /** Serves up to the next event, this far away. Returns the slot of who leaves, or {@link Customers#NONE}. */
    abstract int finish(double time);

    /** Removes a customer whose service has not begun. */
    void withdraw(int slot) {
        throw new IllegalStateException("nobody waits under this discipline");
    }

    /** Its one line, if it has one. */
    @Nullable
    Line line() {
        return null;
    }

    /** How many servers are at work. */
    abstract int busy();

    /** The work that all its customers need, counted afresh. */
    abstract double work();

    abstract void clear();

    /** Takes on the state of a scheduler of the same facility, whose customers have been copied already. */
    abstract void copyFrom(Scheduler other);
}
