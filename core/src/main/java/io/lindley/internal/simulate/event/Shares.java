package io.lindley.internal.simulate.event;

/**
 * A discipline under which everyone is served at once, at rates that differ. Its times are those of its replica's
 * service clock. An event is a departure, or some other change in the rates.
 */
sealed interface Shares permits LeastAttained, WeightedShares {
    /** Places a newcomer. */
    void insert(int slot);

    /** The time to the next event, with somebody present. */
    double nextEvent();

    /** Serves for a time short of the next event. */
    void serve(double time);

    /** Serves up to the next event. Returns the slot of who leaves, or {@link Visits#NONE}. */
    int finish();

    /** Changes the number of servers, which is at least 1. */
    default void setServers(int servers) {}

    /** The work that all its visits need. */
    double work();

    void clear();

    /** Takes on the state of the same discipline in another engine, whose visits have been copied already. */
    void copyFrom(Shares other);
}
