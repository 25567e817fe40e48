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
    private final Customers customers;
    private final Discipline discipline;

    /** The customer that a user's policy is looking at. */
    private int shown;

    Ranking(Customers customers, Discipline discipline) {
        by = switch (discipline.kind()) {
            case PRIORITY, PRIORITY_PR -> By.CLASS;
            case SJF, SRPT -> By.REMAINING_WORK;
            case POLICY, PREEMPTIVE_POLICY -> By.USERS_POLICY;
            default -> By.LATEST_ARRIVAL;
        };
        this.customers = customers;
        this.discipline = discipline;
    }

    /** The rank of a customer whose remaining work is up to date. */
    double rank(int slot) {
        // A switch on an enum looks up two tables, which shows in the time of an event.
        if (by == By.REMAINING_WORK) {
            return customers.remaining[slot];
        }
        if (by == By.CLASS) {
            return customers.classes[slot];
        }
        return by == By.LATEST_ARRIVAL ? (double) -customers.numbers[slot] : ask(slot);
    }

    private double ask(int slot) {
        shown = slot;
        double rank = discipline.policy().rank(this);
        if (Double.isNaN(rank)) {
            throw new IllegalArgumentException("the policy of " + discipline + " gave a customer the rank NaN");
        }
        return rank;
    }

    /** Whether a newcomer takes the server of this customer. Amounts of work that are equal on paper are equal. */
    boolean preempts(int newcomer, int served) {
        if (by == By.REMAINING_WORK) {
            return customers.remaining[newcomer] < customers.remaining[served] * (1 - Station.TIE);
        }
        return by == By.LATEST_ARRIVAL || rank(newcomer) < rank(served);
    }

    @Override
    public double size() {
        return customers.sizes[shown];
    }

    @Override
    public double remaining() {
        return customers.remaining[shown];
    }

    @Override
    public long number() {
        return customers.numbers[shown];
    }

    @Override
    public double arrivalTime() {
        return customers.arrivalTime(shown);
    }

    @Override
    public int classIndex() {
        return customers.classes[shown];
    }
}
