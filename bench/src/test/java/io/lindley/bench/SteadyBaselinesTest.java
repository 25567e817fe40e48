package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.study.Stationary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The baselines estimate what lindley does. The tails are light here, and both sides have as many customers. */
class SteadyBaselinesTest {
    /** Both sides have the same error, so this is 4.2 standard errors of their difference. */
    private static void assertAgrees(double found, Report report, Row row) {
        Interval ours = report.estimate(row).interval();
        assertThat(found).as("%s", row).isCloseTo(ours.estimate(), within(6 * ours.stderr()));
    }

    /** One arrival in each cycle finds the system empty. The standard error is under 1%. */
    @ParameterizedTest
    @ValueSource(strings = {"eight-servers", "capacity", "patience", "lifo"})
    void theSojournBenchmarkCountsItsCustomersRightly(String queue) {
        StationarySojourn benchmark = new StationarySojourn();
        benchmark.queue = queue;
        benchmark.prepare();
        Stationary lengths = Stationary.of(benchmark.study.model().orElseThrow())
                .only(Stationary.Quantity.QUEUE)
                .maxN(0);
        Interval empty = Suite.run(Engine.local().exactValues(false), lengths, benchmark.cycle(), 20_000_000)
                .estimate(Row.of("arrival_queue_pmf").at("n", 0))
                .interval();
        assertThat(1 / benchmark.cycle()).isCloseTo(empty.estimate(), within(4.5 * empty.stderr()));
    }

    private static void assertAgree(SteadyLoops.Moments found, Report report, String variable) {
        assertAgrees(found.first(), report, Row.of(variable + "_moment").at("k", 1));
        assertAgrees(found.second(), report, Row.of(variable + "_moment").at("k", 2));
    }

    private static Report onLanes(Stationary study) {
        assertThat(study.simulator()).contains("on lanes");
        return Suite.run(Suite.SCALAR, study, study.cost(), Workload.FEW);
    }

    @Test
    void theDefaultLoopFindsEveryRow() {
        SteadyLoops.Rows rows = new SteadyLoops(Draws.commons(0.8, "gamma")).defaultRows(Workload.FEW);
        Report report = onLanes(Stationary.of(QueueModel.poisson(0.8, Draws.law("gamma"))));
        assertAgree(rows.queue(), report, "queue");
        assertAgree(rows.workload(), report, "workload");
        assertAgree(rows.waits(), report, "wait");
        assertAgree(rows.sojourns(), report, "sojourn");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eight-servers", "least-work", "capacity", "patience", "lifo", "ps"})
    void eachLoopFindsTheSojourns(String queue) {
        StationarySojourn benchmark = new StationarySojourn();
        benchmark.queue = queue;
        benchmark.prepare("gamma");
        SteadyLoops.Sojourns sojourns = benchmark.baseline();
        Report report = onLanes(benchmark.study);
        assertAgree(sojourns.moments(), report, "sojourn");
        assertAgrees(sojourns.p99(), report, Row.of("sojourn_quantile").at("p", 0.99));
    }
}
