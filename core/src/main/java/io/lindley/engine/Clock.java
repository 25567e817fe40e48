package io.lindley.engine;

import io.lindley.base.Internal;

/** The time that a question has taken, its preparation included, and its limit. */
@Internal
public final class Clock {
    /**
     * Preparation and exact values may overrun the limit by this many seconds. Even the simplest take a moment in a JVM
     * that has just started, and a short limit should not lose them.
     */
    static final double GRACE = 0.5;

    private final long started = System.nanoTime();
    private final Budget budget;

    /** A clock that starts now, after the time that the budget has already spent. */
    public Clock(Budget budget) {
        this.budget = budget;
    }

    /** The seconds since this clock was made. */
    public double elapsed() {
        return 1e-9 * (System.nanoTime() - started);
    }

    /** The budget, with the time up to now spent. */
    public Budget budgetNow() {
        return budget.after(elapsed());
    }

    double seconds() {
        return budget.spent + elapsed();
    }

    double limit() {
        return budget.seconds;
    }

    /** The time until the limit. It is infinite if there is none, and negative once it has passed. */
    double left() {
        return limit() - seconds();
    }

    boolean isPastGrace() {
        return left() < -GRACE;
    }
}
