package io.lindley.internal.simulate.event;

import org.jspecify.annotations.Nullable;

/** A running total of the work at a station, with the integrals and the log of the path that are read from it. */
final class Workload {
    /** A running total carries the rounding of all that has passed through it. Below this share, it is counted afresh. */
    static final double RECOUNT_BELOW = 0x1p-10;

    @Nullable
    WorkloadIntegrals integrals;

    @Nullable
    PathLog path;

    private final Station station;
    private double total;

    /** The total when it was last counted afresh, and all the work that has come since. */
    private double sinceCount;

    Workload(Station station) {
        this.station = station;
    }

    boolean isWatched() {
        return integrals != null || path != null;
    }

    void add(double work) {
        total += work;
        sinceCount += work;
    }

    /** Takes away work that will never be done. */
    void drop(double work) {
        total -= work;
    }

    /** A visit has left this number behind. An empty station has no work, whatever rounding has left. */
    void leftBehind(int present) {
        double any = Math.min(present, 1);
        total *= any;
        sinceCount *= any;
    }

    /** Follows the work through the time that has just passed, in which it fell at this rate. */
    void follow(double duration, double slope) {
        if (total < sinceCount * RECOUNT_BELOW) {
            recount(duration * slope);
        }
        if (integrals != null) {
            integrals.fall(total, slope, duration);
        }
        if (path != null) {
            logPiece(path, duration, slope);
        }
        total -= duration * slope;
    }

    private void logPiece(PathLog log, double duration, double slope) {
        int piece = log.add(duration, station.present(), total, slope);
        if (log.followsJobs) {
            station.replicas[0].describe(log, piece);
        }
    }

    /** Counts the work afresh, as it was before this much was done. */
    void recount(double doneSince) {
        total = doneSince;
        station.workRate = 0;
        for (Replica replica : station.replicas) {
            if (replica.present > 0) {
                total += replica.work();
                station.workRate += replica.workRate();
            }
        }
        sinceCount = total;
    }

    double total() {
        if (total < sinceCount * RECOUNT_BELOW) {
            recount(0);
        }
        return total;
    }

    void clear() {
        total = 0;
        sinceCount = 0;
    }

    /** What is watched stays as it is. */
    void copyFrom(Workload other) {
        total = other.total;
        sinceCount = other.sinceCount;
    }
}
