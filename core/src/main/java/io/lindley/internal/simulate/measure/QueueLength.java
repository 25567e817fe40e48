package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.Probe;
import io.lindley.internal.simulate.event.Station;
import java.util.Arrays;

/** The time with n present and the arrivals that found n, for every n up to the deepest queue of a group. */
public final class QueueLength implements Probe.OfTime, Probe.OfArrivals {
    private double[] timeWith = new double[64];
    private double[] finding = new double[64];
    private int deepest;

    /** Starts a group with so many present. */
    void open(int present) {
        Arrays.fill(timeWith, 0, deepest + 1, 0);
        Arrays.fill(finding, 0, deepest + 1, 0);
        reach(present);
    }

    @Override
    public void arrived(int found) {
        if (found >= deepest) {
            reach(found + 1);
        }
        finding[found]++;
    }

    private void reach(int present) {
        deepest = present;
        if (present >= timeWith.length) {
            timeWith = Arrays.copyOf(timeWith, 2 * present);
            finding = Arrays.copyOf(finding, 2 * present);
        }
    }

    @Override
    public void stretch(Station station, double duration) {
        stretch(station.present(), duration);
    }

    /** Adds some time with so many present. */
    public void stretch(int present, double duration) {
        timeWith[present] += duration;
    }

    /** Adds the group's counts and the queue length's integrals to totals that were clear of them. */
    void close(SteadyTotals totals) {
        for (int n = 0; n <= deepest; n++) {
            totals.addQueueLength(n, timeWith[n], finding[n]);
        }
        totals.time = totals.queuePowers[0];
    }
}
