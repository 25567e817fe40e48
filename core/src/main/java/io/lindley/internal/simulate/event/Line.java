package io.lindley.internal.simulate.event;

/** The customers who wait for a server, in the order that a discipline gives them. */
abstract class Line {
    final Visits visits;
    int count;

    Line(Visits visits) {
        this.visits = visits;
    }

    /** Adds a newcomer. */
    abstract void add(int slot);

    /** Adds a customer who has been preempted. */
    void putBack(int slot) {
        add(slot);
    }

    /** Removes and returns the customer whose turn is next. */
    abstract int take();

    /** Removes a customer who gives up. */
    abstract void remove(int slot);

    /** The work that all of them need. */
    abstract double work();

    void clear() {
        count = 0;
    }

    /** Takes on the state of a line of the same kind, whose customers have been copied already. */
    abstract void copyFrom(Line other);
}
