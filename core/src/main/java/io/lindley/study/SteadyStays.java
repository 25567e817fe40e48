package io.lindley.study;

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
        return mayKeepBigJobs(totals.request.model().discipline()) ? row.restingOn(check) : row.frozenBy(check);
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
        return check != null
                        && !model.abandons()
                        && model.facility().hasSteadyServers()
                        && mayKeepBigJobs(model.discipline())
                ? rows.withRival(censor(row), sum, weight)
                : row;
    }

    /** Whether those whom the discipline keeps waiting may be the bigger jobs. */
    static boolean mayKeepBigJobs(Discipline discipline) {
        boolean sharesEqually = discipline.isolates() && discipline.isSymmetric();
        return discipline.readsSizes() || discipline.readsClasses() || (discipline.passesBigJobs() && !sharesEqually);
    }

    private double jobsOfWork() {
        return totals.flow.serverTime / totals.request.model().service().mean();
    }
}
