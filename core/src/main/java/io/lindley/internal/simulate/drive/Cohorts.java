package io.lindley.internal.simulate.drive;

import java.util.Arrays;

/** Tells the window in which an arrival came, from its place in the order of arrival, and counts those yet to leave. */
final class Cohorts {
    /** The number of the first arrival after each edge, or the largest long if the path has not reached that edge. */
    private final long[] firsts;

    /** How many edges the arrival that left last had come after. */
    private int edgesPassed;

    private long lostInWindows;
    private long gone;

    Cohorts(int edges) {
        firsts = new long[edges];
    }

    void restart() {
        Arrays.fill(firsts, Long.MAX_VALUE);
        edgesPassed = 0;
        lostInWindows = 0;
        gone = 0;
    }

    /** Takes the arrivals before an edge, and those of them that were lost. */
    void passEdge(int edge, long arrived, long lost) {
        firsts[edge] = arrived;
        lostInWindows += edge == 0 ? -lost : edge == firsts.length - 1 ? lost : 0;
    }

    /** The arrival with this number leaves. Returns its window, or -1 if it has none. */
    int leave(long number) {
        while (edgesPassed > 0 && number < firsts[edgesPassed - 1]) {
            edgesPassed--;
        }
        while (edgesPassed < firsts.length && number >= firsts[edgesPassed]) {
            edgesPassed++;
        }
        int window = edgesPassed == firsts.length ? -1 : edgesPassed - 1;
        gone += window >= 0 ? 1 : 0;
        return window;
    }

    /** The arrivals before the last edge, once the path has passed it. */
    long arrived() {
        return firsts[firsts.length - 1];
    }

    /** Whether all of the windows' arrivals have left, once the path has passed the last edge. */
    boolean allGone() {
        return gone >= arrived() - firsts[0] - lostInWindows;
    }
}
