package io.lindley.internal.simulate.lanes;

import io.lindley.internal.simulate.measure.SteadyTotals;

/** Some of a steady state's totals, kept for each lane. */
interface LaneSums {
    /** Empties every lane. */
    void clear();

    /** Forgets the sums so far, and measures on from the lanes' present state. */
    void open();

    /** Adds one lane's sums to the totals, whose time, arrivals and flow are already there. */
    void collect(int lane, SteadyTotals totals);
}
