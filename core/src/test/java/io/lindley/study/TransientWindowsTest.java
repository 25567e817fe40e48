package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.study.Stationary.Quantity;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Estimates must be within 4 standard errors of the truth, and each error below 3% of it. */
class TransientWindowsTest {
    private static final QueueModel MM1 = QueueModel.poisson(0.5, Exponential.withRate(1));

    private static Report run(TransientWindows study, long paths) {
        return Engine.local().run(study, Budget.replications(paths));
    }

    private static Row row(String quantity, double from, double to) {
        return Row.of(quantity).at("from", from).at("to", to);
    }

    private static void assertNear(Estimate found, double truth) {
        assertThat(found.interval().stderr()).as(found.toString()).isLessThan(0.03 * truth);
        assertThat(found.value())
                .as(found.toString())
                .isCloseTo(truth, within(4 * found.interval().stderr()));
    }

    @Test
    void aRushWithChangingStaffMatchesTheForwardEquations() {
        var equations = new ForwardEquations(new double[] {3, 6, 2}, new int[] {2, 4, 1}, 3, 0.5, 7);
        Report report = run(
                TransientWindows.of(equations.model())
                        .edges(equations.edges())
                        .maxN(1)
                        .levels(0.5),
                60_000);
        assertThat(equations.rows(0.5)).hasSize(30).allSatisfy((row, truth) -> assertNear(report.estimate(row), truth));
    }

    @Test
    void aLateWindowIsInTheSteadyState() {
        Report report = run(TransientWindows.of(MM1).edges(50, 100).quantiles(0.9), 10_000);
        assertNear(report.estimate(row("sojourn_quantile", 50, 100).at("p", 0.9)), 2 * Math.log(10));
        assertNear(report.estimate(row("wait_quantile", 50, 100).at("p", 0.9)), 2 * Math.log(5));
    }

    @Test
    void laterArrivalsStillDelayThoseOfTheLastWindow() {
        TransientWindows study = TransientWindows.of(MM1.with(Discipline.LIFO)).edges(0, 0.5);
        // Under LIFO a sojourn is a busy period, whenever it begins.
        assertNear(run(study, 100_000).estimate(row("sojourn_moment", 0, 0.5).at("k", 1)), 2);
    }

    @Test
    void anArrivalOnAnEdgeBelongsToTheLaterWindowAndInitialCustomersToNone() {
        QueueModel clockwork = QueueModel.of(Deterministic.of(0.1), Deterministic.of(0.2));
        Report report = run(TransientWindows.of(clockwork).edges(0, 0.3, 0.5).initialCustomers(1), 64);
        // The n-th arrival comes at n/10 and waits for n/10.
        assertThat(report.estimate(row("wait_moment", 0, 0.3).at("k", 1)).value())
                .isCloseTo(0.15, within(1e-9));
        assertThat(report.estimate(row("wait_moment", 0.3, 0.5).at("k", 1)).value())
                .isCloseTo(0.35, within(1e-9));
    }

    @Test
    void eachClassHasItsFlow() {
        QueueModel model = QueueModel.of(
                        ArrivalProcess.renewal(Exponential.withRate(2)),
                        List.of(
                                new CustomerClass("short", 0.25, Exponential.withRate(2.5)),
                                new CustomerClass("long", 0.75, Exponential.withRate(1 / 1.2))))
                .withServers(2)
                .withCapacity(2);
        Report report =
                run(TransientWindows.of(model).edges(15, 25).only(Quantity.FLOW).levels(0), 10_000);
        // Erlang's formula for two servers and a load of 2 gives a loss of 0.4.
        assertNear(report.estimate(row("loss_probability", 15, 25).at("class", 1)), 0.4);
        assertNear(report.estimate(row("throughput", 15, 25).at("class", 2)), 0.9);
        assertNear(report.estimate(row("service_level", 15, 25).at("x", 0).at("class", 2)), 0.6);
    }

    @Test
    void aWindowWithoutArrivalsSaysSo() {
        QueueModel model = QueueModel.of(
                ArrivalProcess.profile(new double[] {1, 0}, new double[] {0, 5}), Exponential.withRate(1));
        Report report = run(TransientWindows.of(model).edges(0, 5, 10).only(Quantity.WAIT), 2000);
        assertThat(report.estimate(row("wait_moment", 5, 10).at("k", 1)).value())
                .isNaN();
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("who arrived in this window"));
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        TransientWindows study = TransientWindows.of(MM1).edges(0, 200, 400).quantiles(0.5);
        Budget budget = Budget.replications(2 * study.chunkSize() + 5);
        assertThat(Engine.local().threads(3).run(study, budget).estimates())
                .isEqualTo(Engine.local().threads(1).run(study, budget).estimates());
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        Runs.assertRefused(TransientWindows.of(MM1).edges(5, 5), "two different edges");
        Runs.assertRefused(
                TransientWindows.of(MM1.withLoad(2).with(Discipline.PS)).edges(0, 5), "need not end");
        Runs.assertRefused(
                TransientWindows.of(MM1).edges(0, 5).only(Quantity.FLOW).quantiles(0.5), "add wait or sojourn");
    }

    /** The first customer leaves at 2, and the next two at 3 and 4. */
    @Test
    void aDepartureOnAnEdgeBelongsToTheLaterWindow() {
        QueueModel queue = QueueModel.of(Deterministic.of(1), Deterministic.of(1));
        Report report = run(TransientWindows.of(queue).edges(0, 2, 4).only(Quantity.FLOW), 2);
        assertThat(report.estimate(row("throughput", 0, 2)).value()).isZero();
        assertThat(report.estimate(row("throughput", 2, 4)).value()).isCloseTo(1, within(1e-9));
    }

    /** Every third arrival is admitted, starting with the first. So number 360,000 is lost, and the next is not. */
    @Test
    void equalGapsDoNotDriftAcrossAFarEdge() {
        QueueModel queue =
                QueueModel.of(Deterministic.of(0.1), Deterministic.of(0.25)).withCapacity(1);
        Report report =
                run(TransientWindows.of(queue).edges(36000, 36000.1, 36000.2).only(Quantity.FLOW), 2);
        assertThat(report.estimate(row("loss_probability", 36000, 36000.1)).value())
                .isEqualTo(1);
        assertThat(report.estimate(row("loss_probability", 36000.1, 36000.2)).value())
                .isZero();
    }

    @Test
    void serversThatComeLaterDoNotLightenTheTailOfTheWait() {
        QueueModel queue = QueueModel.poisson(0.5, Pareto.withMean(1.5, 1))
                .withServers(Schedule.of(new int[] {1, 50}, new double[] {0, 86400}));
        Report report = run(TransientWindows.of(queue).edges(0, 5).only(Quantity.WAIT), 20_000);
        assertThat(report.estimate(row("wait_moment", 0, 5).at("k", 2))
                        .interval()
                        .isBounded())
                .isFalse();
    }

    /** The workload falls from 100 to 95. */
    @Test
    void bigJobsThatCannotEnterMakeNoMomentInfinite() {
        QueueModel queue = QueueModel.poisson(1, Pareto.withMean(1.5, 1)).withCapacity(1);
        Report report = run(TransientWindows.of(queue).initialWork(100).edges(0, 5), 100);
        assertThat(report.estimate(row("workload_moment", 0, 5).at("k", 2)).value())
                .isCloseTo((1e6 - 857_375) / 15, within(1e-3));
    }
}
