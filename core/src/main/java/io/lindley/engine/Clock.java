package io.lindley.engine;

/** The time that a question has taken, its preparation included, and its limit. */
final class Clock {
    /**
     * Preparation and exact values may overrun the limit by this many seconds. Even the simplest take a moment in a JVM
     * that has just started, and a short limit should not lose them.
     */
    static final double GRACE = 0.5;

    private final long started = System.nanoTime();
    private final Budget budget;

    Clock(Budget budget) {
        this.budget = budget;
    }

    double seconds() {
        return budget.spent + 1e-9 * (System.nanoTime() - started);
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
