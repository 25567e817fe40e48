package io.lindley.internal.simulate.event;

import org.jspecify.annotations.Nullable;

/**
 * Servers that are shared equally among at most so many customers, and a line for the others. With as many places as
 * servers that is an ordinary queue of several servers. With places for all it is processor sharing.
 */
class ServerPool extends Scheduler {
    final Line line;
    final Countdown serving;
    final int servers;
    private final int places;

    /** The places of those in service are needed only to preempt them. */
    ServerPool(Line line, int servers, int places, @Nullable Places placesInService) {
        super(line.customers);
        this.line = line;
        this.servers = servers;
        this.places = places;
        serving = new Countdown(placesInService);
    }

    @Override
    void insert(int slot) {
        if (count++ < places) {
            customers.beginAtOnce(slot);
            enter(slot);
        } else {
            line.add(slot);
        }
    }

    /** Puts a customer in service. */
    void enter(int slot) {
        serving.add(slot, customers.remaining[slot]);
    }

    /** The time that a unit of each one's work takes. */
    private double slowdown() {
        int sharing = serving.count();
        return servers == 1 ? sharing : sharing <= servers ? 1 : (double) sharing / servers;
    }

    @Override
    final double nextEvent() {
        return serving.least() * slowdown();
    }

    @Override
    final int nextCustomer() {
        return serving.first();
    }

    @Override
    void serve(double time) {
        serving.lower(places == servers ? time : time / slowdown());
    }

    @Override
    int finish(double time) {
        int leaving = serving.finishLeast();
        count--;
        if (line.count > 0) {
            int slot = line.take();
            customers.begin(slot);
            enter(slot);
        }
        return leaving;
    }

    @Override
    final void withdraw(int slot) {
        count--;
        line.remove(slot);
    }

    @Override
    final int busy() {
        return Math.min(count, servers);
    }

    @Override
    final double work() {
        return serving.total() + line.work();
    }

    @Override
    void clear() {
        count = 0;
        serving.clear();
        line.clear();
    }

    @Override
    void copyFrom(Scheduler scheduler) {
        ServerPool other = (ServerPool) scheduler;
        serving.copyFrom(other.serving);
        line.copyFrom(other.line);
        count = other.count;
    }

    @Override
    Line line() {
        return line;
    }
}
