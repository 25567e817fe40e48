package io.lindley.study;

import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;

/**
 * The workload's covariances in the steady state. They look across the arrival of a big job, so no correction can add
 * such jobs afterwards. Where the main simulator cuts its jobs down, a second one therefore measures them on uncut paths.
 */
final class SteadyCovariances {
    private final Rows<StationaryTheory> rows;
    private final SteadyTotals main;
    private final SteadyTotals own;

    SteadyCovariances(Rows<StationaryTheory> rows, SteadyTotals main, double[] lags) {
        this.rows = rows;
        this.main = main;
        own = main.request.lags().length == lags.length
                ? main
                : new SteadyTotals(SteadyRequest.ofLags(main.request.model(), lags));
    }

    void declare(SteadyStays stays) {
        Finiteness finiteness = new SteadyTails(own.request.model(), false).workload(2);
        Each.of(
                own.request.lags(),
                (lag, i) -> stays.ofWork(rows.covariance(
                                Row.of("workload_covariance").at("lag", lag),
                                () -> own.lagged.products[i],
                                () -> own.lagged.earlier,
                                () -> own.lagged.later[i],
                                () -> own.time))
                        .finite(finiteness)
                        .allowing((unmet, plain) -> unmet.unplanted().covariance(plain, lag))
                        .exact(theory -> theory.workloadCovariance(lag)));
    }

    /** Adds the second simulator to a worker, if one is needed. While one runs, the other's totals are 0 and add nothing. */
    Study.Worker after(Study.Worker worker, Regeneration regeneration, RandomStream stream) {
        if (own == main) {
            return worker;
        }
        GroupedPaths paths = Planner.of(own.request, regeneration).simulator(own, stream);
        return replications -> {
            own.clear();
            Tally tally = worker.run(replications);
            main.clear();
            paths.run(replications, Double.POSITIVE_INFINITY, () -> {
                rows.addTotals();
                rows.endGroup(tally);
            });
            rows.endPath(tally, replications);
            return tally;
        };
    }
}
