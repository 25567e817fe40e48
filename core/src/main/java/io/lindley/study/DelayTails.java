package io.lindley.study;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;

/**
 * What big jobs do to the wait or the sojourn of a customer who arrives at a finite time.
 *
 * @param number the customer's class, from 1; 0 for any
 */
record DelayTails(QueueModel model, boolean ofWait, int number) {
    /** The law of the customer's own job. */
    Distribution own() {
        return model.serviceOfClass(number);
    }

    /**
     * A law that the time is never below. A job runs at the highest speed at best, and a customer who is served with
     * others takes the service time of the first, who may be of any class.
     */
    Distribution floor() {
        if (ofWait) {
            return Deterministic.of(0);
        }
        Distribution job = model.facility().together() > 1 ? model.service() : own();
        double fastest = model.facility().highestSpeed();
        if (fastest == 1) {
            return job;
        }
        try {
            return job.scaled(1 / fastest);
        } catch (IllegalArgumentException outOfRange) {
            return Deterministic.of(0);
        }
    }

    /** The law of the jobs that can hold it up. */
    Distribution hindering() {
        return SteadyTails.hindering(model, number - 1);
    }

    /** Whether one big job lengthens the time by about its size. */
    boolean growsWithJobs() {
        return !ofWait || (HoldUp.fewestPlaces(model) == 1 && !model.abandons());
    }

    /**
     * Of the k-th moment.
     *
     * @param hasJobs whether a job of random size can have come before the customer
     * @param hasWork whether such a job, or initial work, can have
     */
    Finiteness ofMoment(int k, boolean planted, boolean hasJobs, boolean hasWork) {
        return byJobs(k, planted, hasJobs, hasWork)
                .and(Finiteness.ofMean(model.facility().pauseTailIndex() / k, false)
                        .sureIf(false));
    }

    /**
     * A sojourn holds the customer's own job. A long delay needs a big job in every place under FCFS, and where later
     * arrivals overtake, in enough places to leave the others overloaded.
     */
    private Finiteness byJobs(int k, boolean planted, boolean hasJobs, boolean hasWork) {
        Finiteness ofOwn = ofWait ? Finiteness.FINITE_VARIANCE : Finiteness.ofMean(own().tailIndex() / k, planted);

        Discipline discipline = model.discipline();
        boolean givesUp = model.abandons()
                && (ofWait || discipline.hasWait())
                && model.patience().orElseThrow().tailIndex() > 2 * k;
        if (model.facility().hasServerForAll() || givesUp || (discipline.hasWait() && !hasWork)) {
            return ofOwn;
        }

        int jobs = model.dispatch().countsCustomers()
                ? 1
                : Math.min(
                        HoldUp.fewestPlaces(model),
                        discipline.overtakes() ? HoldUp.fewestJobs(model) : HoldUp.places(model));
        double index = hindering().tailIndex() * jobs / k;
        boolean sure = discipline.hasWait() && HoldUp.places(model) == 1 && !model.abandons() && hasJobs;
        return ofOwn.and(Finiteness.ofMean(index, planted && jobs == 1).sureIf(sure));
    }
}
