package io.lindley.internal.simulate.drive;

import io.lindley.base.errors.RunStopped;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.WindowTotals;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/**
 * Paths of any model through successive windows of time, on the event engine. A customer belongs to the window in which
 * it arrives, and a path runs on past the last edge until all those customers have left.
 */
public final class WindowPaths implements GroupedPaths {
    private static final int LOG_BLOCK = 512;

    /** The most arrivals after the last edge. A customer who outlasts them is starving. */
    private static final long LONGEST_AFTERMATH = 100_000_000;

    /**
     * The windows, and how a path starts. The initial customers belong to no window.
     *
     * @param edges they ascend; a window holds its first edge and not its second
     */
    public record Course(double[] edges, double initialWork, int initialCustomers) {}

    private final Course course;
    private final WindowTotals[] windows;
    private final RandomStream stream;
    private final Traffic traffic;
    private final Station station;
    private final boolean follows;
    private final boolean feelsLaterArrivals;
    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();

    /** The number of the first customer after each edge, or the largest long if the path has not reached that edge. */
    private final long[] firsts;

    /** How many edges the customer who left last had come after. */
    private int edgesPassed;

    /** The windows' customers who have been served or have given up. */
    private long gone;

    public WindowPaths(Course course, WindowTotals[] windows, RandomStream stream) {
        this.course = course;
        this.windows = windows;
        this.stream = stream;
        SteadyRequest request = windows[0].sums.request;

        // These variates do not depend on the load, so two schedules see the same customers.
        traffic = Traffic.precise(request.model(), stream);
        station = traffic.station;
        follows = request.flow() || request.waitMoments() > 0 || request.sojournMoments() > 0;
        feelsLaterArrivals = request.model().facility().feelsLaterArrivals();
        firsts = new long[course.edges.length];
        station.logExits(follows ? served : null, follows ? gaveUp : null);
    }

    @Override
    public long run(long replications, double cap, Runnable groupEnd) {
        // An abandoned chunk may have left a window open.
        station.stopWatching();
        station.countFates(null);

        long customers = 0;
        long groups = Math.min(replications, GROUPS);
        for (int group = 0; group < groups; group++) {
            for (WindowTotals window : windows) {
                window.clear();
            }
            for (long left = GroupedPaths.share(replications, groups, group); left > 0; left--) {
                runPath();
                customers += firsts[windows.length];
            }
            for (WindowTotals window : windows) {
                window.complete();
            }
            groupEnd.run();
        }
        return customers;
    }

    private void runPath() {
        stream.checkWanted();
        restart();

        double now = 0;
        long lostBefore = 0;
        for (int edge = 0; edge <= windows.length; edge++) {
            // A hair keeps rounding from deciding the window of an event that falls on its very edge.
            double then = course.edges[edge] * (1 - EventEngine.TIE);
            runFor(then - now);
            now = then;

            firsts[edge] = station.arrived();
            if (edge == 0) {
                lostBefore = station.lost();
            } else {
                windows[edge - 1].close(station);
            }
            if (edge < windows.length) {
                windows[edge].open(station);
            }
        }

        if (follows) {
            followUntilGone(firsts[windows.length] - firsts[0] - (station.lost() - lostBefore));
        }
    }

    private void restart() {
        traffic.restart();
        served.clear();
        gaveUp.clear();
        Arrays.fill(firsts, Long.MAX_VALUE);
        edgesPassed = 0;
        gone = 0;

        if (course.initialWork > 0) {
            station.admit(course.initialWork);
        }
        for (int left = course.initialCustomers; left > 0; left--) {
            traffic.admitOne();
        }
    }

    private void runFor(double time) {
        double left = time;
        while (traffic.untilArrival() < left) {
            left -= traffic.untilArrival();
            traffic.awaitArrival();
            traffic.admitBatch();
            if (served.count + gaveUp.count >= LOG_BLOCK) {
                readExits();
            }
        }
        traffic.await(left);
    }

    private void followUntilGone(long admitted) {
        for (readExits(); gone < admitted; readExits()) {
            double next = station.untilEvent();
            boolean arrives = feelsLaterArrivals && traffic.untilArrival() < next;
            if (arrives ? station.arrived() - firsts[windows.length] > LONGEST_AFTERMATH : Double.isInfinite(next)) {
                throw new RunStopped("a customer of the windows "
                        + (arrives ? "had not left after 1e8 later arrivals" : "is never served")
                        + ", so the rows of customers have no estimates; ask for the queue or the workload");
            }

            if (arrives) {
                traffic.awaitArrival();
                traffic.admitBatch();
            } else {
                traffic.await(next);
            }
        }
    }

    private void readExits() {
        for (int i = 0; i < served.count; i++) {
            int window = windowOf(served.numbers[i]);
            if (window >= 0) {
                windows[window].served(served.classes[i], served.waits[i], served.stays[i]);
                gone++;
            }
        }
        for (int i = 0; i < gaveUp.count; i++) {
            int window = windowOf(gaveUp.numbers[i]);
            if (window >= 0) {
                windows[window].gaveUp(gaveUp.classes[i]);
                gone++;
            }
        }
        served.clear();
        gaveUp.clear();
    }

    /** The window of the customer with this number, or -1. It is usually that of the one before. */
    private int windowOf(long number) {
        while (edgesPassed > 0 && number < firsts[edgesPassed - 1]) {
            edgesPassed--;
        }
        while (edgesPassed < firsts.length && number >= firsts[edgesPassed]) {
            edgesPassed++;
        }
        return edgesPassed == firsts.length ? -1 : edgesPassed - 1;
    }
}
