package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.QueueModel;
import io.lindley.study.Transient.Quantity;

/** Refuses a {@link Transient} that has no meaning, or is past a limit. */
final class TransientChecks {
    private final Transient study;
    private final QueueModel model;

    TransientChecks(Transient study) {
        this.study = study;
        model = study.model;
    }

    void run() {
        Requirements.soundFacility(model);
        if (study.epochs.length == 0) {
            throw new BadArgument("times", "give the times to observe, as in 1,10,100");
        }
        requireMeaning();
        requireLimits();
    }

    private void requireMeaning() {
        if (study.asks(Quantity.WORKLOAD)) {
            Requirements.workload(model);
        }
        if (study.asks(Quantity.WAIT)) {
            Requirements.singleWait(model, "ask for the sojourn");
        }
        if (study.tags()) {
            Requirements.endOfStay(model, "ask for the workload or the queue");
        }
        Arguments.requireUse(
                "max-n",
                study.maxN >= 0,
                study.asks(Quantity.QUEUE) || study.asks(Quantity.DEPARTURES),
                "queue or departures");
        Arguments.requireUse(
                study.levels.length > 0 ? "levels" : "quantiles",
                study.levels.length + study.quantiles.length > 0,
                study.tags() || study.asks(Quantity.WORKLOAD),
                "workload, wait or sojourn");
        study.start.requireRoom(model);
    }

    private void requireLimits() {
        String flag = study.exponential ? "exp-time-rates" : "times";
        long variables = (study.asks(Quantity.WORKLOAD) ? 1 : 0)
                + (1L + model.classes().size())
                        * ((study.asks(Quantity.WAIT) ? 1 : 0) + (study.asks(Quantity.SOJOURN) ? 1 : 0));
        Arguments.requireFewRows(
                flag,
                study.epochs.length
                        * (variables * (study.moments + study.levels.length + study.quantiles.length)
                                + (study.asks(Quantity.DEPARTURES) ? 2L : 1L) * (study.moments + study.maxN + 2)));
        Arguments.requireFewHistograms(study.quantiles.length > 0 ? variables * study.epochs.length : 0);
        double backlog = Requirements.backlog(model, study.time(study.epochs.length - 1), study.start.customers());
        Arguments.requireAffordable(flag, study.customers(), backlog);
        Requirements.memory(
                2.0 * study.start.customers() > backlog ? "initial-customers" : flag,
                backlog * (study.tags() ? 2 : 1) * (study.bigJobs() == null ? 1 : 2));
    }
}
