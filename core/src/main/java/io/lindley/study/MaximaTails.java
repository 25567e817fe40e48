package io.lindley.study;

import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.drive.Extreme.Extent;
import io.lindley.internal.simulate.drive.Extreme.Quantity;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.model.QueueModel;

/** How a maximum depends on the big jobs of its path, and so which of its moments are finite. */
record MaximaTails(QueueModel model, Quantity quantity, Extent span, double length) {
    /** Whether it is the wait of customers whom later ones can pass. */
    boolean isOvertaken() {
        return quantity == Quantity.WAIT && model.discipline().overtakes();
    }

    /** Whether the maximum rises with a big job's size without bound. */
    boolean grows() {
        return switch (quantity) {
            case WORKLOAD -> true;
            case WAIT -> !model.abandons() && !model.facility().hasServerForAll();
            case QUEUE -> span == Extent.CYCLES && model.servesEveryone() && HoldUp.buildsLine(model);
        };
    }

    /** The order at which the maximum's moments become infinite; with several servers, a bound from below. */
    double tailIndex() {
        return Math.min(
                ofJobs(),
                grows() && (quantity == Quantity.WAIT || span == Extent.CYCLES)
                        ? model.facility().pauseTailIndex()
                        : Double.POSITIVE_INFINITY);
    }

    private double ofJobs() {
        if (!grows() || isSurelyZero()) {
            return Double.POSITIVE_INFINITY;
        }
        // Within a bounded horizon, a long FCFS wait needs a big job at every server.
        boolean needsAll = quantity == Quantity.WAIT
                && span != Extent.CYCLES
                && !isOvertaken()
                && !model.dispatch().countsCustomers();
        return model.service().tailIndex() * (needsAll ? HoldUp.places(model) : 1);
    }

    /** Whether too few customers can come for the maximum to be positive. */
    boolean isSurelyZero() {
        double batches = length == 0
                ? 0
                : Math.floor(length
                        * (1 + EventEngine.TIE)
                        / model.arrivalProcess().gapShape().min());
        double most = switch (span) {
            case CUSTOMERS -> length;
            case TIME ->
                batches > 0 && model.batch().isGeometric()
                        ? Double.POSITIVE_INFINITY
                        : batches * model.batch().mean();
            case CYCLES -> Double.POSITIVE_INFINITY;
        };
        int unhindered = !BasicParts.only(model) ? 0 : model.dispatch().findsIdleServers() ? model.servers() : 1;
        return quantity == Quantity.WAIT
                ? most <= unhindered || model.facility().hasServerForAll()
                : most <= 0;
    }

    /** Whether one big job is enough to raise it without bound. */
    boolean oneJobSuffices() {
        return grows()
                && (quantity == Quantity.WORKLOAD
                        || HoldUp.places(model) == 1
                        || model.dispatch().countsCustomers()
                        || (HoldUp.fewestJobs(model) == 1 && (span == Extent.CYCLES || isOvertaken())));
    }
}
