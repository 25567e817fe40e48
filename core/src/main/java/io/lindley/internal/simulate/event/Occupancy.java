package io.lindley.internal.simulate.event;

import java.util.Arrays;

/** Counters of a station, by the number present: the time with that number, and the arrivals that found it. */
public final class Occupancy {
    private double[] timeWith = new double[16];
    private double[] finding = new double[16];
    private int deepest;

    /** The time integral of the number of servers held. */
    public double serverTime;

    /** Sets the counters to 0, with this number present. */
    public void open(int present) {
        Arrays.fill(timeWith, 0, deepest + 1, 0);
        Arrays.fill(finding, 0, deepest + 1, 0);
        serverTime = 0;
        reach(present);
    }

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

    public void pass(double duration, int present) {
        timeWith[present] += duration;
    }

    /** No counter beyond this number is above 0. */
    public int deepest() {
        return deepest;
    }

    public double timeWith(int present) {
        return timeWith[present];
    }

    public double finding(int present) {
        return finding[present];
    }
}
