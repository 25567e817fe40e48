package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.Station;

/** What becomes of the arrivals, and how busy they keep the servers. */
public final class Flow {
    public double lost;
    public double abandoned;
    public double completed;

    /** The time that those who gave up had spent. It is measured only where later arrivals can pass them. */
    public double abandonedTime;

    /** The time integral of the number of servers held. */
    public double serverTime;

    /** Adds the station's counts with this sign: -1 when a group opens, and +1 when it closes. */
    void count(Station station, int sign) {
        lost += sign * (double) station.lost();
        abandoned += sign * (double) station.abandoned();
        completed += sign * (double) station.completed();
    }

    void clear() {
        lost = 0;
        abandoned = 0;
        completed = 0;
        abandonedTime = 0;
        serverTime = 0;
    }
}
