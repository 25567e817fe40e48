package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.engine.Budget;
import io.lindley.engine.Report;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The baselines estimate what lindley does, and both sides count the same operations. Bounds are over 5 standard errors. */
class QuestionBaselinesTest {
    @Test
    void theStationaryBaselineFindsTheMeanWait() {
        StationaryWait benchmark = new StationaryWait();
        benchmark.law = "exp";
        benchmark.prepareBaseline();
        assertThat(benchmark.baseline()).isCloseTo(4, withinPercentage(4));
    }

    @Test
    void theBusyPeriodAndFirstDepartureBaselinesFindTheMeans() {
        for (Workload workload : List.of(new BusyPeriods(), new SharedFirstDeparture())) {
            workload.prepareBaseline();
            long paths = Math.round(Workload.FEW / workload.customersEach());
            Report report = Suite.SCALAR.run(workload.study(), Budget.replications(paths));
            assertThat(workload.baseline() / paths)
                    .isCloseTo(report.estimates().get(0).value(), withinPercentage(3));

            long[] jobs = {0};
            Draws draws = workload.draws();
            Draws counted = new Draws(draws.gaps(), () -> {
                jobs[0]++;
                return draws.size();
            });
            workload.paths(new PlainLoops(counted), Workload.FEW);
            assertThat((double) jobs[0]).isCloseTo(Workload.FEW, withinPercentage(2));
            // lindley's count also has the customers of its planted paths, for which the benchmark gives it no credit.
            assertThat((double) report.customers()).isGreaterThan(0.98 * Workload.FEW);
        }
    }
}
