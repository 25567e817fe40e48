package io.lindley.internal.simulate.event;

import io.lindley.model.Discipline;
import io.lindley.model.Policy;

/** The ranks by which a discipline orders customers, the least first. */
final class Ranking implements Policy.Customer {
    /** What a rank is. */
    enum By {
        LATEST_ARRIVAL,
        CLASS,
        REMAINING_WORK,
        USERS_POLICY
    }

    final By by;

    /** The clock's reading when the station was last empty. */
    double origin;

    private final Visits visits;
    private final Discipline discipline;

    /** The customer that a user's policy is looking at. */
    private int shown;

    Ranking(Visits visits, Discipline discipline) {
        by = switch (discipline.kind()) {
            case PRIORITY, PRIORITY_PR -> By.CLASS;
            case SJF, SRPT -> By.REMAINING_WORK;
            case POLICY, PREEMPTIVE_POLICY -> By.USERS_POLICY;
            default -> By.LATEST_ARRIVAL;
        };
        this.visits = visits;
        this.discipline = discipline;
    }

    /** The rank of a customer whose remaining work is up to date. */
    double rank(int slot) {
        // A switch on an enum looks up two tables, which shows in the time of an event.
        if (by == By.REMAINING_WORK) {
            return rounded(visits.remaining(slot));
        }
        if (by == By.CLASS) {
            return visits.classOf(slot);
        }
        return by == By.LATEST_ARRIVAL ? (double) -visits.number(slot) : ask(slot);
    }

    private double ask(int slot) {
        shown = slot;
        double rank = discipline.policy().rank(this);
        if (Double.isNaN(rank)) {
            throw new IllegalArgumentException("the policy of " + discipline + " gave a customer the rank NaN");
        }
        return rank;
    }

    /** Keeps 25 bits, so that amounts of work which are equal on paper have one rank in any unit of time. */
    private static double rounded(double work) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(work) + (1L << 27)) & -(1L << 28));
    }

    /** Whether one visit is served after another. */
    boolean follows(int slot, int other) {
        double rank = rank(slot);
        double otherRank = rank(other);
        return rank > otherRank || (rank == otherRank && visits.number(slot) > visits.number(other));
    }

    @Override
    public double size() {
        return visits.size(shown);
    }

    @Override
    public double remaining() {
        return visits.remaining(shown);
    }

    @Override
    public long number() {
        return visits.number(shown);
    }

    @Override
    public double arrivalTime() {
        return visits.arrival(shown) - origin;
    }

    @Override
    public int classIndex() {
        return visits.classOf(shown);
    }
}
