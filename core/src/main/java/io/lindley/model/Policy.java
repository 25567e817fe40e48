package io.lindley.model;

import java.io.Serializable;

/**
 * The rule of a discipline of your own: customers are served in the order of their ranks, the least first, and in
 * the order of arrival among equals. See {@link Discipline#preemptive} and {@link Discipline#nonPreemptive}.
 *
 * <p>A customer's rank is read when it has to wait, and holds while it waits. Under preemption the ranks of those in
 * service are read again at each arrival. A policy must keep no state, since threads share it.
 */
@FunctionalInterface
public interface Policy extends Serializable {
    /** What a policy may know of a customer. It is valid only during the call. */
    interface Customer {
        /** The work that it brought. */
        double size();

        /** The work that it still needs. */
        double remaining();

        /** Its place in the order of arrival. Only differences between customers have a meaning. */
        long number();

        /** When it arrived, counted from the last time that the system was empty. */
        double arrivalTime();

        /** The index of its class in {@link QueueModel#classes}, or 0 if the model has none. */
        int classIndex();
    }

    /** The customer's rank, which may be any number but NaN. */
    double rank(Customer customer);
}
