package io.lindley.internal.simulate.drive;

import io.lindley.base.vector.Step;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.QueueModel;

/**
 * Runs a path of one server that serves everyone, and spares its station the busy periods that nobody observes.
 *
 * <p>Lindley's recursion finds the arrivals that meet an empty system, under any discipline. Only the customers from the
 * latest of those on are given to the station, afterwards, so its logs hold nothing of use.
 */
final class FastForward {
    /** A longer busy period is given to the station in parts. */
    private static final int ROOM = 512;

    /** Hears of time passing. */
    @FunctionalInterface
    interface Clock {
        /** A duration passes without an arrival, and the server is idle for the last part of it. */
        void pass(double duration, double idle);
    }

    private final Traffic traffic;
    private final Clock clock;

    // The customers whom the station has not seen, each with the gap before it.
    private final double[] gaps = new double[ROOM];
    private final double[] sizes = new double[ROOM];
    private final int[] classes = new int[ROOM];

    FastForward(Traffic traffic, Clock clock) {
        this.traffic = traffic;
        this.clock = clock;
    }

    static boolean fits(QueueModel model) {
        return model.servers() == 1 && BasicParts.withoutTies(model);
    }

    /** Leaves the path as {@link Traffic#runFor} would. */
    void runFor(double time) {
        double work = traffic.station.present() == 0 ? 0 : traffic.station.workload();
        long arrived = traffic.station.arrived();
        int unseen = 0;
        boolean emptied = false;
        double left = time;
        for (double gap = traffic.untilArrival(); gap <= left; gap = traffic.untilArrival()) {
            left -= gap;
            clock.pass(gap, Step.positivePart(gap - work));
            // All ones if the server is still busy, else 0.
            int busy = (int) (Double.doubleToRawLongBits(gap - work) >> 63);
            unseen &= busy;
            emptied |= busy == 0;
            gaps[unseen] = gap;
            sizes[unseen] = traffic.jobs.nextSize();
            classes[unseen] = traffic.jobs.classIndex();
            work = Step.positivePart(work - gap) + sizes[unseen++];
            arrived++;
            traffic.drawGap();
            if (unseen == ROOM) {
                catchUp(emptied, arrived, unseen);
                unseen = 0;
                emptied = false;
            }
        }
        catchUp(emptied, arrived, unseen);
        clock.pass(left, Step.positivePart(left - work));
        traffic.await(left);
    }

    private void catchUp(boolean emptied, long arrived, int unseen) {
        Station station = traffic.station;
        if (emptied) {
            station.clearAfter(arrived - unseen);
        }
        for (int i = 0; i < unseen; i++) {
            station.elapse(gaps[i]);
            station.admit(sizes[i], classes[i], Double.POSITIVE_INFINITY);
        }
    }
}
