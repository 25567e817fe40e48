package io.lindley.internal.estimate.rare.event;

/** The quantity whose tail is wanted. */
public enum Measure {
    WAIT,
    SOJOURN,
    WORKLOAD,
    /** The number in the system. */
    QUEUE,
    FIRST_DEPARTURE,
    BUSY_PERIOD,
    /** The share of arrivals that find the system full. Its levels are capacities. */
    LOSS,
    /** The work brought less the time passed, with no floor at 0. For an insurer it is claims less premiums. */
    DEFICIT,
    /** The work brought up to a time. For an insurer it is the total of the claims. */
    TOTAL;

    /** Whether its levels are numbers of customers. */
    public boolean isCount() {
        return this == QUEUE || this == LOSS;
    }
}
