package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.Fates;
import io.lindley.internal.simulate.event.Occupancy;
import io.lindley.internal.simulate.event.Station;

/** The sums of one window of time, over a group of paths. Each row of the window is a ratio of them. */
public final class WindowTotals {
    /** The integrals over the window, and the waits and sojourns of those who arrived in it. */
    public final SteadyTotals sums;

    /** What happened during the window, to customers of any window. */
    public final Fates during;

    /** What became of the window's arrivals, whenever that was. */
    public final Fates ofArrivals;

    public WindowTotals(SteadyRequest request) {
        sums = new SteadyTotals(request);
        during = new Fates(request.model().classes().size());
        ofArrivals = new Fates(request.model().classes().size());
    }

    /** A group begins. */
    public void clear() {
        sums.open(0);
        during.clear();
        ofArrivals.clear();
    }

    /** A path enters the window. */
    public void open(Station station) {
        sums.occupancy.open(station.present());
        sums.arrivals -= (double) station.arrived();
        station.watch(sums.occupancy, sums.request.workloadMoments() > 0 ? sums.workload : null, null);
        station.countFates(during);
    }

    /** The path leaves the window. */
    public void close(Station station) {
        station.stopWatching();
        station.countFates(null);
        sums.arrivals += (double) station.arrived();

        Occupancy occupancy = sums.occupancy;
        sums.flow.serverTime += occupancy.serverTime;
        for (int n = 0; n <= occupancy.deepest(); n++) {
            sums.addQueueLength(n, occupancy.timeWith(n), occupancy.finding(n));
        }
    }

    /** One of the window's arrivals has completed its service. */
    public void served(int classIndex, double wait, double stay) {
        Fates.count(ofArrivals.completed, classIndex);
        sums.departures.add(classIndex, wait, stay);
        sums.keepUp();
    }

    /** One of the window's arrivals has given up. */
    public void gaveUp(int classIndex) {
        Fates.count(ofArrivals.abandoned, classIndex);
    }

    /** Completes the group's sums. */
    public void complete() {
        sums.customers.read(sums.departures);
        sums.time = sums.queuePowers[0];
        // A customer is lost as it arrives.
        System.arraycopy(during.lost, 0, ofArrivals.lost, 0, during.lost.length);
    }
}
