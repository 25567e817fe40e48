package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.random.RandomStream;

/**
 * Paths through successive windows of time, on the event engine. A window holds its first edge and not its second. An
 * arrival belongs to the window in which it comes, and a path runs on past the last edge until all those have left.
 */
public abstract class WindowPaths implements GroupedPaths {
    /** The engine takes the events up to a tie beyond the time that it is given, so a path stops this share short of an edge. */
    private static final double EARLY = 16 * EventEngine.TIE;

    private final double[] edges;
    private final RandomStream stream;

    WindowPaths(double[] edges, RandomStream stream) {
        this.edges = edges;

        this.stream = stream;
    }

    abstract void beginGroup();

    abstract void restart();

    abstract void runFor(double time);

    /** The path leaves the window before this edge, if there is one, and enters the window after it. */
    abstract void passEdge(int edge);

    /** Follows the windows' arrivals to their ends, and returns all the arrivals up to the last edge. */
    abstract long finish();

    /** Completes the windows' totals. */
    abstract void endGroup();

    @Override
    public final long run(long replications, double cap, Runnable groupEnd) {
        long customers = 0;
        long groups = Math.min(replications, GROUPS);
        for (int group = 0; group < groups; group++) {
            beginGroup();
            for (long left = GroupedPaths.share(replications, groups, group); left > 0; left--) {
                customers += runPath();
            }
            endGroup();
            groupEnd.run();
        }
        return customers;
    }

    private long runPath() {
        stream.checkWanted();
        restart();
        double now = 0;
        for (int edge = 0; edge < edges.length; edge++) {
            double then = edges[edge] * (1 - EARLY);
            runFor(then - now);
            now = then;
            passEdge(edge);
        }
        return finish();
    }
}
