package io.lindley.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.solve.Solution;
import io.lindley.solve.Solver;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Service levels, the flow of each class, and waits under limited sharing. Estimates must be within 4 standard errors. */
class ServiceLevelTest {
    private static final QueueModel CALLS =
            QueueModel.poisson(1.0 / 6, Exponential.withRate(1.0 / 240)).withPatience(Exponential.withRate(1.0 / 60));

    private static Report run(Study study, long replications) {
        return Engine.local().run(study, Budget.replications(replications));
    }

    private static void assertNear(double truth, Estimate found) {
        assertTrue(found.interval().stderr() < 0.02 * truth, found::toString);
        assertEquals(truth, found.value(), 4 * found.interval().stderr(), found::toString);
    }

    private static Stationary serviceLevel(QueueModel model, double x) {
        return Stationary.of(model).only(Stationary.Quantity.FLOW).levels(x);
    }

    private static QueueModel twoClasses(double rate) {
        return QueueModel.of(
                ArrivalProcess.renewal(Exponential.withRate(rate)),
                List.of(
                        new CustomerClass("gold", 0.25, Exponential.withRate(1)),
                        new CustomerClass("plain", 0.75, Exponential.withRate(1))));
    }

    @Test
    void thoseWhoGiveUpCountAgainstTheServiceLevel() {
        Estimate level = run(serviceLevel(CALLS.withServers(35), 20), 50_000)
                .estimate(Row.of("service_level").at("x", 20));
        assertEquals(0.681, level.exact(), 5e-4);
        assertNear(level.exact(), level);
    }

    @Test
    void eightyPercentInTwentySecondsNeeds39Agents() {
        Solution staffing = Solver.of(Unknown.SERVERS, CALLS, each -> serviceLevel(each, 20))
                .target(Target.parse("service_level{x=20}>=80%"))
                .solve(Engine.local(), Budget.replications(1000));
        assertEquals(39, staffing.value().orElseThrow());
        assertTrue(staffing.isSure());
        assertTrue(staffing.candidates().get(0).value() > 20, "the search starts near the offered load of 40");
    }

    @Test
    void underSharingOnlyTheLostCountAgainstIt() {
        QueueModel model = QueueModel.poisson(1, Exponential.withRate(1))
                .with(Discipline.PS)
                .withCapacity(4);
        assertNear(
                0.8,
                run(serviceLevel(model, 0), 100_000)
                        .estimate(Row.of("service_level").at("x", 0)));
    }

    @Test
    void eachClassOfALossSystemHasItsShareOfTheFlow() {
        // Erlang's formula for two servers and a load of 2 gives a loss of 0.4.
        Report report = run(serviceLevel(twoClasses(2).withServers(2).withCapacity(2), 1), 100_000);
        assertNear(0.4, report.estimate(Row.of("loss_probability").at("class", 1)));
        assertNear(0.6, report.estimate(Row.of("service_level").at("x", 1).at("class", 2)));
        Estimate throughput = report.estimate(Row.of("throughput").at("class", 1));
        assertNear(0.3, throughput);
        assertEquals(0.3, throughput.exact(), 1e-9);
    }

    @Test
    void aPreemptiveTopClassStartsAsIfItWereAlone() {
        Report report = run(serviceLevel(twoClasses(0.8).with(Discipline.PREEMPTIVE_PRIORITY), 1), 100_000);
        assertNear(
                1 - 0.2 * Math.exp(-0.8),
                report.estimate(Row.of("service_level").at("x", 1).at("class", 1)));
    }

    @Test
    void underLimitedSharingTheWaitEndsAmongThoseWhoShare() {
        QueueModel model = QueueModel.poisson(0.6, Exponential.withRate(1)).with(Discipline.parse("ps(limit=2)"));
        // The number present is that of M/M/1, and one who finds n waits for n - 1 departures.
        double tail = 0.36 * Math.exp(-0.4);
        assertNear(
                tail,
                run(Stationary.of(model).levels(1), 200_000)
                        .estimate(Row.of("wait_tail").at("x", 1)));
        assertNear(
                tail,
                run(Transient.of(model).times(80).levels(1).only(Transient.Quantity.WAIT), 20_000)
                        .estimate(Row.of("wait_tail").at("t", 80).at("x", 1)));
    }
}
