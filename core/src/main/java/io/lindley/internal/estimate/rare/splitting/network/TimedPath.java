package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.base.errors.RunStopped;
import io.lindley.internal.simulate.event.NetworkPath;

/** A network's path with its time and its cycles. The trunk and the branches both move by it, so their cycles agree. */
final class TimedPath {
    /** A copy or a census of this many visits and queues costs about as much as one event. */
    private static final int ITEMS_A_COPY = 6;

    private static final int ITEMS_A_CENSUS = 16;

    /** A stride ends once the count has moved this far. */
    private static final int LONGEST_MOVE = 3;

    private static final long EVENTS_BETWEEN_SEARCHES = 1 << 14;

    final NetworkPath path;

    /** The time since the empty start. */
    double time;

    /** The requests that began at the latest instant. */
    int newRequests;

    /** For {@code CYCLE_QUEUE}: whether the first of those found the network empty. */
    boolean foundEmpty;

    private final Workspace workspace;
    private boolean wasHigh;
    private int instants;
    private int countAtStride;
    private long nextSearch;

    TimedPath(Workspace workspace) {
        this.workspace = workspace;
        path = workspace.newPath();
    }

    void restart() {
        workspace.stream.checkWanted();
        workspace.tilt.useNone();
        path.restart();
        time = 0;
        wasHigh = false;
        nextSearch = EVENTS_BETWEEN_SEARCHES;
        elapse(0);
        beginStride();
    }

    void copyFrom(TimedPath other) {
        path.copyFrom(other.path);
        time = other.time;
        wasHigh = other.wasHigh;
        instants = other.instants;
        countAtStride = other.countAtStride;
        nextSearch = other.nextSearch;
        workspace.spend(1 + (items() + path.delays()) / ITEMS_A_COPY);
    }

    private int items() {
        return path.present() + workspace.queues;
    }

    int count() {
        return workspace.event.count(path);
    }

    /** The time to the next event, or the limit if that is less. */
    double untilEvent(double limit) {
        double span = Math.min(path.untilEvent(), limit);
        if (span == Double.POSITIVE_INFINITY) {
            path.refuseDeadlock();
            throw new RunStopped(
                    "the network comes to a standstill, in which nothing more happens, short of the level");
        }
        return span;
    }

    /** Lets a time pass that has no event before its end. */
    void elapse(double span) {
        long begun = path.begun();
        long events = path.events();
        boolean wasIdle = path.isIdle();
        workspace.successes.clear();
        workspace.failures.clear();
        path.elapse(span);
        time += span;
        newRequests = (int) (path.begun() - begun);
        // The engine counts the passing of time as an event too.
        long happened = path.events() - events - 1;
        foundEmpty = workspace.event.kind() == NetworkEvent.Kind.CYCLE_QUEUE
                && newRequests > 0
                && (wasIdle || (happened > newRequests && !path.runsAnyBefore(begun)));
        workspace.requests += newRequests;
        workspace.spend(Math.max(1, happened));
        if (path.events() >= nextSearch) {
            workspace.stream.checkWanted();
            path.refuseDeadlock();
            nextSearch = path.events() + EVENTS_BETWEEN_SEARCHES + 8L * items();
        }
    }

    void beginStride() {
        instants = 0;
        countAtStride = count();
    }

    /**
     * Counts an instant with an event, and tells whether it ends a stride, after which the state is read. Where reading
     * is costly, a stride has several instants.
     */
    boolean endsStride(boolean follows) {
        boolean goesOn = (follows || workspace.census.readsEveryVisit() || workspace.queues > ITEMS_A_CENSUS)
                && ++instants <= items() / ITEMS_A_CENSUS
                && Math.abs(count() - countAtStride) < LONGEST_MOVE;
        if (!goesOn) {
            beginStride();
        }
        return !goesOn;
    }

    /** Reads the state into the workspace's features, and returns its height. */
    double read(double[] slopes, long request, double age) {
        workspace.features.read(path, time, request, age);
        workspace.spend(1 + workspace.queues / ITEMS_A_CENSUS);
        return workspace.features.height(slopes);
    }

    /** Takes the height that was just read, and tells whether the path has come back to its usual states. */
    boolean crossesDown(double height, double usualHeight) {
        boolean before = wasHigh;
        wasHigh = height >= usualHeight || workspace.features.surprise() > 0;
        return before && !wasHigh;
    }
}
