package io.lindley.internal.simulate.drive;

import io.lindley.base.errors.RunStopped;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.WindowTotals;
import io.lindley.random.RandomStream;

/** The windows of one station. */
public final class StationWindowPaths extends WindowPaths {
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
    private final Traffic traffic;
    private final Station station;
    private final boolean follows;
    private final boolean feelsLaterArrivals;
    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();

    private final Cohorts cohorts;

    public StationWindowPaths(Course course, WindowTotals[] windows, RandomStream stream) {
        super(course.edges, stream);
        this.course = course;
        this.windows = windows;
        SteadyRequest request = windows[0].sums.request;

        // These variates do not depend on the load, so two schedules see the same customers.
        traffic = Traffic.precise(request.model(), stream);
        station = traffic.station;
        follows = request.flow() || request.waitMoments() > 0 || request.sojournMoments() > 0;
        feelsLaterArrivals = request.model().facility().feelsLaterArrivals();
        cohorts = new Cohorts(course.edges.length);
        station.logExits(follows ? served : null, follows ? gaveUp : null);
    }

    @Override
    void beginGroup() {
        // An abandoned chunk may have left a window open.
        station.stopWatching();
        station.countFates(null);
        for (WindowTotals window : windows) {
            window.clear();
        }
    }

    @Override
    void endGroup() {
        for (WindowTotals window : windows) {
            window.complete();
        }
    }

    @Override
    void passEdge(int edge) {
        cohorts.passEdge(edge, station.arrived(), station.lost());
        if (edge > 0) {
            windows[edge - 1].close(station);
        }
        if (edge < windows.length) {
            windows[edge].open(station);
        }
    }

    @Override
    long finish() {
        if (follows) {
            followUntilGone();
        }
        return cohorts.arrived();
    }

    @Override
    void restart() {
        traffic.restart();
        served.clear();
        gaveUp.clear();
        cohorts.restart();
        if (course.initialWork > 0) {
            station.admit(course.initialWork);
        }
        for (int left = course.initialCustomers; left > 0; left--) {
            traffic.admitOne();
        }
    }

    @Override
    void runFor(double time) {
        double left = time;
        double rounding = 0;
        while (traffic.untilArrival() < left) {
            // Without Kahan's compensation, many equal gaps would drift across an edge.
            double gap = traffic.untilArrival() + rounding;
            double rest = left - gap;
            rounding = gap - (left - rest);
            left = rest;
            traffic.awaitArrival();
            traffic.admitBatch();
            if (served.count + gaveUp.count >= LOG_BLOCK) {
                readExits();
            }
        }
        traffic.await(Math.max(0, left));
    }

    private void followUntilGone() {
        for (readExits(); !cohorts.allGone(); readExits()) {
            double next = station.untilEvent();
            boolean arrives = feelsLaterArrivals && traffic.untilArrival() < next;
            if (arrives ? station.arrived() - cohorts.arrived() > LONGEST_AFTERMATH : Double.isInfinite(next)) {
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
            int window = cohorts.leave(served.numbers[i]);
            if (window >= 0) {
                windows[window].served(served.classes[i], served.waits[i], served.stays[i]);
            }
        }
        for (int i = 0; i < gaveUp.count; i++) {
            int window = cohorts.leave(gaveUp.numbers[i]);
            if (window >= 0) {
                windows[window].gaveUp(gaveUp.classes[i]);
            }
        }
        served.clear();
        gaveUp.clear();
    }
}
