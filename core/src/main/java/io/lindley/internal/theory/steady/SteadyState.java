package io.lindley.internal.theory.steady;

import io.lindley.internal.theory.service.TimeLaw;

/** What one theory knows of a queue's steady state. Whatever it does not know is NaN, or {@link TimeLaw#UNKNOWN}. */
public interface SteadyState {
    /** In place of the index of a class: a customer of any class. */
    int ALL = -1;

    default double queuePmf(int n) {
        return Double.NaN;
    }

    /** The chance that an arrival, whether or not it is admitted, finds n present. */
    default double arrivalQueuePmf(int n) {
        return Double.NaN;
    }

    default double queueMoment(int k) {
        return Double.NaN;
    }

    default TimeLaw workload() {
        return TimeLaw.UNKNOWN;
    }

    /** The wait of the customers of a class who are served. */
    default TimeLaw waitOf(int customerClass) {
        return TimeLaw.UNKNOWN;
    }

    /** The sojourn of the customers of a class who are served. */
    default TimeLaw sojournOf(int customerClass) {
        return TimeLaw.UNKNOWN;
    }

    default double lossProbability() {
        return Double.NaN;
    }

    default double abandonProbability() {
        return Double.NaN;
    }

    /** Completed services a unit of time. */
    default double throughput() {
        return Double.NaN;
    }
}
