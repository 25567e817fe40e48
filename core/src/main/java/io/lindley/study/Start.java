package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.model.QueueModel;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Who is present at time 0.
 *
 * @param work that of one customer of the first class, who comes before the others; 0 if there is no such customer
 * @param customers those who have fresh service times
 */
record Start(double work, int customers) implements Serializable {
    static final Start EMPTY = new Start(0, 0);

    private static final int MOST_CUSTOMERS = 1_000_000;

    Start withWork(double amount) {
        return new Start(Arguments.nonNegative("initial-work", amount), customers);
    }

    Start withCustomers(int count) {
        return new Start(work, (int) Arguments.within("initial-customers", count, 0, MOST_CUSTOMERS));
    }

    /** Refuses more customers than the capacity holds. */
    void requireRoom(QueueModel model) {
        if (customers + (work > 0 ? 1 : 0) > model.facility().capacity()) {
            throw new BadArgument(
                    "initial-customers",
                    "they do not fit in a capacity of " + model.facility().capacity());
        }
    }

    /** What a report says of it, in a map that may be added to. */
    Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        if (work > 0) {
            details.put("initial_work", Numbers.text(work));
        }
        if (customers > 0) {
            details.put("initial_customers", Integer.toString(customers));
        }
        return details;
    }
}
