package io.lindley.study;

import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rows.Imbalance;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards the rows of {@link Stationary} against customers who outlast the run. In an overloaded buffer, a discipline
 * that lets later arrivals pass can keep some customers for longer than any run, and those never count as departures.
 */
final class SteadyStays {
    /** A state that lasts for more customers than this is not short beside a batch. */
    private static final double SELDOM = 1000;

    private final Rows<StationaryTheory> rows;
    private final SteadyTotals totals;
    private final Sample sojourns;
    private final @Nullable Imbalance check;

    SteadyStays(Rows<StationaryTheory> rows, SteadyTotals totals, boolean mayStarve) {
        this.rows = rows;
        this.totals = totals;
        sojourns = totals.customers.sojourns[0];
        check = mayStarve
                ? rows.littlesLaw(
                        () -> totals.queuePowers[1],
                        () -> sojourns.powers[1] + totals.flow.abandonedTime,
                        () -> totals.time)
                : null;
    }

    /** For a row on the times of those who have left. */
    RowSpec<StationaryTheory> censor(RowSpec<StationaryTheory> row) {
        return check == null ? row : row.censoredBy(check);
    }

    /** For a row on the jobs that those present hold. Those that starve are a fair sample unless big ones are kept. */
    RowSpec<StationaryTheory> ofWork(RowSpec<StationaryTheory> row) {
        if (check == null) {
            return row;
        }
        QueueModel model = totals.request.model();
        return (mayKeepBigJobs(model) ? row.restingOn(check) : row.frozenBy(check)).frozenIf(seldomDrains(model));
    }

    /**
     * An overloaded line with room for r drains about once in ρ^r customers. Its oldest jobs may stay that long, and the check
     * of Little's law often misses them, since younger ones who leave make it noisy.
     */
    private static boolean seldomDrains(QueueModel model) {
        Discipline discipline = model.discipline();
        boolean takesTurns = discipline.isRandom()
                || discipline.readsClasses()
                || discipline.limit() > 0
                || sharesEqually(discipline);
        return !takesTurns
                && !model.abandons()
                && StrictMath.pow(model.saturation(), (double) model.capacity() - model.servers()) > SELDOM;
    }

    /**
     * For the mean wait or sojourn of all customers. It gains the time that those still present have spent, all of which
     * is waiting but for a few services under way. Where some give up, that time may never count, so it is not added.
     */
    RowSpec<StationaryTheory> mean(RowSpec<StationaryTheory> row, Sample times) {
        if (check == null || totals.request.model().abandons()) {
            return censor(row);
        }
        DoubleSupplier spent = () -> totals.queuePowers[1] - (sojourns.powers[1] - times.powers[1]);
        return byWork(rows.byLittlesLaw(censor(row), spent, times::count), spent, this::jobsOfWork);
    }

    RowSpec<StationaryTheory> throughput(RowSpec<StationaryTheory> row) {
        return byWork(row, this::jobsOfWork, () -> totals.time);
    }

    RowSpec<StationaryTheory> losses(RowSpec<StationaryTheory> row) {
        return byWork(row, () -> totals.arrivals - jobsOfWork(), () -> totals.arrivals);
    }

    /**
     * A discipline that starves the big jobs completes more small ones than it could in the steady state, where the
     * completions are the work done over the mean size. The interval then reaches to what that number would give.
     */
    private RowSpec<StationaryTheory> byWork(RowSpec<StationaryTheory> row, DoubleSupplier sum, DoubleSupplier weight) {
        QueueModel model = totals.request.model();
        return check != null && !model.abandons() && model.facility().hasSteadyServers() && mayKeepBigJobs(model)
                ? rows.withRival(censor(row), sum, weight)
                : row;
    }

    /** Whether those whom the discipline keeps waiting may be the bigger jobs. */
    static boolean mayKeepBigJobs(Discipline discipline) {
        return discipline.readsSizes()
                || discipline.readsClasses()
                || (discipline.passesBigJobs() && !sharesEqually(discipline));
    }

    /** The same at one station. What is left of an exponential job is a fresh draw, unless its size was looked at. */
    static boolean mayKeepBigJobs(QueueModel model) {
        Discipline discipline = model.discipline();
        boolean blind = !discipline.readsSizes()
                && !discipline.readsClasses()
                && !model.facility().isDispatched();
        return mayKeepBigJobs(discipline) && !(blind && model.service() instanceof Exponential);
    }

    private static boolean sharesEqually(Discipline discipline) {
        return discipline.isolates() && discipline.isSymmetric();
    }

    private double jobsOfWork() {
        return totals.flow.serverTime / totals.request.model().service().mean();
    }
}
