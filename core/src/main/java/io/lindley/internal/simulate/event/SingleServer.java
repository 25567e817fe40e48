package io.lindley.internal.simulate.event;

import org.jspecify.annotations.Nullable;

/** One server that attends to one customer at a time, and a line. */
final class SingleServer extends Scheduler {
    private final Line line;
    private final @Nullable Ranking preemption;
    private int serving;
    private double remaining;

    /** With null for the ranking, nobody is preempted. */
    SingleServer(Line line, @Nullable Ranking preemption) {
        super(line.customers);
        this.line = line;
        this.preemption = preemption;
    }

    @Override
    void insert(int slot) {
        if (count++ > 0) {
            customers.remaining[serving] = remaining;
            if (preemption == null || !preemption.preempts(slot, serving)) {
                line.add(slot);
                return;
            }
            customers.preempt(serving);
            line.putBack(serving);
        }
        customers.beginAtOnce(slot);
        serving = slot;
        remaining = customers.sizes[slot];
    }

    @Override
    double nextEvent() {
        return remaining;
    }

    @Override
    int nextCustomer() {
        return serving;
    }

    @Override
    void serve(double time) {
        remaining = remaining > time ? remaining - time : 0;
    }

    @Override
    int finish(double time) {
        int leaving = serving;
        if (--count > 0) {
            serving = line.take();
            remaining = customers.remaining[serving];
            customers.begin(serving);
        }
        return leaving;
    }

    @Override
    void withdraw(int slot) {
        count--;
        line.remove(slot);
    }

    @Override
    int busy() {
        return Math.min(count, 1);
    }

    @Override
    double work() {
        return count == 0 ? 0 : remaining + line.work();
    }

    @Override
    void clear() {
        count = 0;
        line.clear();
    }

    @Override
    void copyFrom(Scheduler scheduler) {
        SingleServer other = (SingleServer) scheduler;
        line.copyFrom(other.line);
        count = other.count;
        serving = other.serving;
        remaining = other.remaining;
    }

    @Override
    Line line() {
        return line;
    }
}
