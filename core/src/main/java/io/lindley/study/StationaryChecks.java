package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary.Quantity;

/** Refuses a {@link Stationary} that has no meaning, or is past a limit. */
final class StationaryChecks {
    /** The most customers that the longest lag may be expected to span. */
    private static final double LONGEST_LAG = 1e6;

    private final Stationary study;
    private final QueueModel model;

    StationaryChecks(Stationary study) {
        this.study = study;
        model = study.model;
    }

    void run() {
        Requirements.soundFacility(model);
        Requirements.steadyState(model, "load", "ask for `transient` instead");
        requireMeaningOfFamilies();
        requireUseOfSettings();
        requireLimits();
    }

    private void requireMeaningOfFamilies() {
        if (study.chosen.contains(Quantity.WORKLOAD)) {
            Requirements.workload(model);
        }
        if (study.chosen.contains(Quantity.WAIT)) {
            Requirements.singleWait(model, "ask for the sojourn");
        }
        if (study.chosen.contains(Quantity.SERVICE) && !study.hasMeaning(Quantity.SERVICE)) {
            throw new BadArgument(
                    "of",
                    "there is a single service under way only at one server that is steady, without preemption or under lifo; "
                            + "ask for the workload");
        }
        if (study.chosen.contains(Quantity.SERVICE) && study.maxN < 1 && !study.hasStack()) {
            throw new BadArgument(
                    "max-n", "the service under way is measured given n present; give the largest n, at least 1");
        }
    }

    private void requireUseOfSettings() {
        boolean single = model.servers() == 1;
        boolean ofTimes = study.asks(Quantity.WAIT) || study.asks(Quantity.SOJOURN);
        Arguments.requireUse(
                "max-n",
                study.maxN >= 0,
                study.asks(Quantity.QUEUE) || (single && study.asks(Quantity.SERVICE)),
                single ? "queue or service" : "queue");
        Arguments.requireUse(
                "levels",
                study.levels.length > 0,
                ofTimes || study.asks(Quantity.WORKLOAD) || study.asks(Quantity.SERVICE) || study.measuresFlow(),
                "workload, wait, sojourn, service or flow");
        Arguments.requireUse("quantiles", study.quantiles.length > 0, ofTimes, "wait or sojourn");
        Arguments.requireUse("lags", study.lags.length > 0, study.asks(Quantity.WORKLOAD), "workload");
        if (study.independence && !(study.measuresPreempted() && single && study.levels.length > 0)) {
            throw new BadArgument(
                    "independence",
                    "it is measured among the rows on the service, at one lifo server, and needs levels");
        }
    }

    private void requireLimits() {
        if (study.lagCustomers() > LONGEST_LAG) {
            throw new BadArgument(
                    "lags",
                    "the longest spans about " + Numbers.text(study.lagCustomers(), 2)
                            + " customers, and the limit is 1e6");
        }
        Arguments.requireFewRows(
                "levels",
                (study.measuresService() ? 3L * study.maxN * study.levels.length : 0)
                        + 3L * model.classes().size() * (study.levels.length + study.quantiles.length));
        Regeneration regeneration = study.regeneration();
        if (!regeneration.regenerates() && !(regeneration.memory() <= BatchMeans.LONGEST_MEMORY)) {
            throw new BadArgument(
                    "load",
                    "the load is " + Numbers.text(model.load(), 12) + ", and this queue, which seldom starts afresh, "
                            + "stays correlated over about " + Numbers.text(regeneration.memory(), 2)
                            + " customers; the limit is 1e7");
        }
    }
}
