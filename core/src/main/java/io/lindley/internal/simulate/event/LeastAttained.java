package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Visits.NONE;

import java.util.Arrays;

/**
 * Least attained service. Customers who have had equal service form a group, and the groups form a stack with the
 * least served on top. Those ahead of the top group each have a whole server, and that group shares what is left.
 *
 * <p>Beside departures there are two kinds of event: the oldest with a whole server catches up with the top group, or
 * the top group with the next. A group is a skew heap by size (Sleator and Tarjan 1986), so two merge in O(log n).
 */
final class LeastAttained implements Shares {
    private enum Event {
        LEADER_LEAVES,
        SHARER_LEAVES,
        LEADER_JOINS,
        GROUPS_MERGE
    }

    private final Visits visits;
    private int servers;

    /** The leaders, who have a whole server each: by remaining work, and in a line with the most served in front. */
    private final Countdown leaders;

    private final ArrivalOrderLine byAttained;
    private double[] attained = new double[4];
    private int[] members = new int[4];
    private int[] roots = new int[4];
    private int top = -1;
    private Event event = Event.LEADER_LEAVES;
    private double untilEvent;

    LeastAttained(Visits visits) {
        this.visits = visits;
        leaders = new Countdown(visits.linePlaces);
        byAttained = new ArrivalOrderLine(visits, 1, false);
    }

    @Override
    public void insert(int slot) {

        if (leaders.count() == servers) {
            pushOldestLeader();
        }
        leaders.add(slot, visits.size(slot));
        byAttained.add(slot);
        findEvent();
    }

    private double attainedByOldestLeader() {
        int slot = byAttained.front();
        return visits.size(slot) - leaders.amountOf(slot);
    }

    /** Makes the oldest leader a group of its own, on top. */
    private void pushOldestLeader() {
        reserve(++top + 1);
        attained[top] = attainedByOldestLeader();
        members[top] = 1;
        int slot = byAttained.take();
        leaders.remove(slot);
        visits.setNext(slot, NONE);
        visits.setPrevious(slot, NONE);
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
                leaders.add(slot, Math.max(0, visits.size(slot) - attained[top]));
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
            consider(Event.SHARER_LEAVES, (visits.size(roots[top]) - attained[top]) / rate);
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
    public double nextEvent() {
        return untilEvent;
    }

    @Override
    public void setServers(int count) {
        servers = count;
        while (leaders.count() > servers) {
            pushOldestLeader();
        }
        findEvent();
    }

    @Override
    public void serve(double time) {
        leaders.lower(time);
        if (top >= 0) {
            attained[top] += time * sharedRate();
        }
        untilEvent = untilEvent > time ? untilEvent - time : 0;
    }

    @Override
    public int finish() {
        serve(untilEvent);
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
        roots[top] = merge(visits.previous(slot), visits.next(slot));
        members[top]--;
        return slot;
    }

    /** Merges two skew heaps, whose nodes have {@code previous} as their left child and {@code next} as their right. */
    private int merge(int first, int second) {

        int root = NONE;
        int parent = NONE;
        int one = first;
        int other = second;
        while (true) {
            boolean swap = one == NONE || (other != NONE && visits.size(other) < visits.size(one));
            int least = swap ? other : one;
            other = swap ? one : other;
            if (parent == NONE) {
                root = least;
            } else {
                visits.setPrevious(parent, least);
            }
            if (other == NONE) {
                return root;
            }
            one = visits.next(least);
            visits.setNext(least, visits.previous(least));
            parent = least;
        }
    }

    @Override
    public double work() {
        double sum = leaders.total();
        // The walk threads its stack through the places, which only the leaders use.
        Places stack = visits.linePlaces;
        for (int group = 0; group <= top; group++) {
            for (int slot = push(stack, roots[group], NONE); slot != NONE; ) {
                sum += Math.max(0, visits.size(slot) - attained[group]);
                int below = stack.of[slot] - 1;
                slot = push(stack, visits.next(slot), push(stack, visits.previous(slot), below));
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
    public void clear() {

        top = -1;
        leaders.clear();
        byAttained.clear();
    }

    @Override
    public void copyFrom(Shares shares) {
        LeastAttained other = (LeastAttained) shares;
        leaders.copyFrom(other.leaders);
        byAttained.copyFrom(other.byAttained);
        top = other.top;
        reserve(top + 1);
        System.arraycopy(other.attained, 0, attained, 0, top + 1);
        System.arraycopy(other.members, 0, members, 0, top + 1);
        System.arraycopy(other.roots, 0, roots, 0, top + 1);
        servers = other.servers;
        event = other.event;
        untilEvent = other.untilEvent;
    }
}
