package io.lindley.internal.simulate.drive;

/**
 * A simulator that hands over sums for whole groups of replications, not for each. A busy cycle has a handful of
 * customers and a question may have hundreds of rows, so tallying every cycle would cost more than simulating it.
 * Groups are uncorrelated, which is all that an interval needs.
 */
public interface GroupedPaths {
    /** A chunk is cut into this many groups, unless it has fewer replications. */
    int GROUPS = 64;

    /**
     * Runs the given number of replications, and returns the arrivals that they used.
     *
     * @param cap every larger job is cut down to this size, which may be infinite
     * @param groupEnd called each time that the totals, given at construction, hold one group's sums; it may overwrite
     *     them
     */
    long run(long replications, double cap, Runnable groupEnd);

    /** The part of a count that falls to one of several equal groups. */
    static long share(long count, long groups, long group) {
        return count / groups + (group < count % groups ? 1 : 0);
    }
}
