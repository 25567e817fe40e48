package io.lindley.internal.estimate.rare.event;

/** The part of a path that an event is about. Every path but a stationary one starts empty. */
public enum Span {
    /** One customer in the steady state. */
    STATIONARY,
    /** The first busy cycle. */
    CYCLE,
    /** The maximum over a number of customers. */
    CUSTOMERS,
    /** The maximum up to a time. */
    TIME,
    /** The value at a time. */
    INSTANT;

    public boolean hasHorizon() {
        return this != STATIONARY && this != CYCLE;
    }
}
