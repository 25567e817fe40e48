package io.lindley.study;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.drive.Observation;
import io.lindley.internal.theory.FirstDepartureTheory;
import io.lindley.internal.theory.TransientTheory;
import io.lindley.stats.Tally;
import java.util.function.Function;

/** The rows of a {@link Transient} on the number of services that are complete by one of its times. */
final class DepartureRows {
    private final Transient study;
    private final int epoch;
    private final PathVariable<TransientTheory.Epoch[]> completed;
    private final double[] counts = new double[LANES];

    /** The counter of the paths with n departures is this plus n. */
    private final int firstCounter;

    DepartureRows(Transient study, Rows<TransientTheory.Epoch[]> rows, int epoch, Function<String, Row> row) {
        this.study = study;
        this.epoch = epoch;
        completed = new PathVariable<>(rows, study.moments, PathVariable.Moments.PLAIN, new double[0], false, false);
        firstCounter = rows.newCounters(study.maxN + 1);

        boolean certain = !study.exponential
                && (Rows.isDeterministic(study.model) || (study.time(epoch) == 0 && study.start.customers() == 0));
        Each.upTo(
                study.moments,
                k -> completed
                        .moment(row.apply("departures_moment").at("k", k), k)
                        .certainIf(certain)
                        .exact(theory -> k == 1 ? mean(theory[epoch]) : Double.NaN));
        Each.between(
                0,
                study.maxN,
                n -> rows.counted(row.apply("departures_pmf").at("n", n), firstCounter + n)
                        .certainIf(certain)
                        .exact(theory -> n == 0 ? none() : Double.NaN));
    }

    private int initialJob() {
        return study.start.work() > 0 ? 1 : 0;
    }

    /** Those who came, less those who are present. Where most are present, that would lose its digits. */
    private double mean(TransientTheory.Epoch theory) {
        if (!study.model.isPoisson() || !study.model.servesEveryone()) {
            return Double.NaN;
        }
        double present = theory.queueMoment(1);
        double gone = initialJob() + study.jobsBy(epoch) - present;
        return gone >= present ? gone : Double.NaN;
    }

    /** The chance that the first departure is later (Kella, Zwart and Boxma 2005, Theorem 3). */
    private double none() {
        return study.exponential || initialJob() + study.start.customers() > 0
                ? Double.NaN
                : new FirstDepartureTheory(study.model).tail(study.time(epoch));
    }

    /** Tallies the first {@code count} paths of an observation. */
    void observe(Tally tally, Observation seen, int count) {
        for (int lane = 0; lane < count; lane++) {
            counts[lane] = initialJob() + seen.jobs[lane] - seen.present[lane] - seen.unserved[lane];
            if (counts[lane] <= study.maxN) {
                tally.add(firstCounter + (int) counts[lane], 1);
            }
        }
        completed.observeMoments(tally, counts, count, 1);
    }
}
