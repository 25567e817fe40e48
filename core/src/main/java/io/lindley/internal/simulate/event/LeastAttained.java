package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Customers.NONE;

import java.util.Arrays;

/**
 * Least attained service. Customers who have had equal service form a group, and the groups form a stack with the
 * least served on top. Those ahead of the top group each have a whole server, and that group shares what is left.
 *
 * <p>Beside departures there are two kinds of event: the oldest with a whole server catches up with the top group, or
 * the top group with the next. A group is a skew heap by size (Sleator and Tarjan 1986), so two merge in O(log n).
 */
final class LeastAttained extends Scheduler {
    private enum Event {
        LEADER_LEAVES,
        SHARER_LEAVES,
        LEADER_JOINS,
        GROUPS_MERGE
    }

    private final int servers;

    /** The leaders, who have a whole server each: by remaining work, and in a line with the most served in front. */
    private final Countdown leaders;

    private final ArrivalOrderLine byAttained;
    private double[] attained = new double[4];
    private int[] members = new int[4];
    private int[] roots = new int[4];
    private int top = -1;
    private Event event = Event.LEADER_LEAVES;
    private double untilEvent;

    LeastAttained(Customers customers, int servers) {
        super(customers);
        this.servers = servers;
        leaders = new Countdown(customers.linePlaces);
        byAttained = new ArrivalOrderLine(customers, 1, false);
    }

    @Override
    void insert(int slot) {
        count++;
        customers.beginAtOnce(slot);
        if (leaders.count() == servers) {
            pushOldestLeader();
        }
        leaders.add(slot, customers.sizes[slot]);
        byAttained.add(slot);
        findEvent();
    }

    private double attainedByOldestLeader() {
        int slot = byAttained.front();
        return customers.sizes[slot] - leaders.amountOf(slot);
    }

    /** Makes the oldest leader a group of its own, on top. */
    private void pushOldestLeader() {
        reserve(++top + 1);
        attained[top] = attainedByOldestLeader();
        members[top] = 1;
        int slot = byAttained.take();
        leaders.remove(slot);
        customers.next[slot] = NONE;
        customers.previous[slot] = NONE;
        roots[top] = slot;
    }

    private void reserve(int groups) {
        if (groups > roots.length) {
            attained = Arrays.copyOf(attained, 2 * groups);
            members = Arrays.copyOf(members, 2 * groups);
            roots = Arrays.copyOf(roots, 2 * groups);
        }
    }

    /** The rate at which each member of the top group is served, which is below 1. */
    private double sharedRate() {
        return (double) (servers - leaders.count()) / members[top];
    }

    private void findEvent() {
        while (top >= 0 && members[top] <= servers - leaders.count()) {
            while (members[top] > 0) {
                int slot = takeSmallestSharer();
                leaders.add(slot, Math.max(0, customers.sizes[slot] - attained[top]));
                byAttained.putBack(slot);
            }
            top--;
        }
        untilEvent = Double.POSITIVE_INFINITY;
        if (leaders.count() > 0) {
            consider(Event.LEADER_LEAVES, leaders.least());
        }
        if (top < 0) {
            return;
        }
        double rate = sharedRate();
        if (rate > 0) {
            consider(Event.SHARER_LEAVES, (customers.sizes[roots[top]] - attained[top]) / rate);
        }
        if (leaders.count() > 0) {
            consider(Event.LEADER_JOINS, (attained[top] - attainedByOldestLeader()) / (1 - rate));
        }
        if (top > 0 && rate > 0) {
            consider(Event.GROUPS_MERGE, (attained[top - 1] - attained[top]) / rate);
        }
    }

    private void consider(Event candidate, double time) {
        if (time < untilEvent) {
            event = candidate;
            untilEvent = time > 0 ? time : 0;
        }
    }

    @Override
    double nextEvent() {
        return untilEvent;
    }

    @Override
    int nextCustomer() {
        return event == Event.LEADER_LEAVES ? leaders.first() : roots[top];
    }

    @Override
    void serve(double time) {
        leaders.lower(time);
        if (top >= 0) {
            attained[top] += time * sharedRate();
        }
        untilEvent = untilEvent > time ? untilEvent - time : 0;
    }

    @Override
    int finish(double time) {
        serve(time);
        int leaving = NONE;
        switch (event) {
            case LEADER_LEAVES -> {
                leaving = leaders.finishLeast();
                byAttained.remove(leaving);
            }
            case SHARER_LEAVES -> leaving = takeSmallestSharer();
            case LEADER_JOINS -> {
                pushOldestLeader();
                mergeTopGroups();
            }
            case GROUPS_MERGE -> mergeTopGroups();
        }
        count -= leaving == NONE ? 0 : 1;
        findEvent();
        return leaving;
    }

    private void mergeTopGroups() {
        top--;
        members[top] += members[top + 1];
        roots[top] = merge(roots[top], roots[top + 1]);
    }

    private int takeSmallestSharer() {
        int slot = roots[top];
        roots[top] = merge(customers.previous[slot], customers.next[slot]);
        members[top]--;
        return slot;
    }

    /** Merges two skew heaps, whose nodes have {@code previous} as their left child and {@code next} as their right. */
    private int merge(int first, int second) {
        int[] left = customers.previous;
        int[] right = customers.next;
        int root = NONE;
        int parent = NONE;
        int one = first;
        int other = second;
        while (true) {
            boolean swap = one == NONE || (other != NONE && customers.sizes[other] < customers.sizes[one]);
            int least = swap ? other : one;
            other = swap ? one : other;
            if (parent == NONE) {
                root = least;
            } else {
                left[parent] = least;
            }
            if (other == NONE) {
                return root;
            }
            one = right[least];
            right[least] = left[least];
            parent = least;
        }
    }

    @Override
    int busy() {
        return Math.min(count, servers);
    }

    @Override
    double work() {
        double sum = leaders.total();
        // The walk threads its stack through the places, which only the leaders use.
        Places stack = customers.linePlaces;
        for (int group = 0; group <= top; group++) {
            for (int slot = push(stack, roots[group], NONE); slot != NONE; ) {
                sum += Math.max(0, customers.sizes[slot] - attained[group]);
                int below = stack.of[slot] - 1;
                slot = push(stack, customers.next[slot], push(stack, customers.previous[slot], below));
            }
        }
        return sum;
    }

    private static int push(Places stack, int slot, int below) {
        if (slot == NONE) {
            return below;
        }
        stack.reserve(slot);
        stack.of[slot] = below + 1;
        return slot;
    }

    @Override
    void clear() {
        count = 0;
        top = -1;
        leaders.clear();
        byAttained.clear();
    }

    @Override
    void copyFrom(Scheduler scheduler) {
        LeastAttained other = (LeastAttained) scheduler;
        leaders.copyFrom(other.leaders);
        byAttained.copyFrom(other.byAttained);
        top = other.top;
        reserve(top + 1);
        System.arraycopy(other.attained, 0, attained, 0, top + 1);
        System.arraycopy(other.members, 0, members, 0, top + 1);
        System.arraycopy(other.roots, 0, roots, 0, top + 1);
        count = other.count;
        event = other.event;
        untilEvent = other.untilEvent;
    }
}
