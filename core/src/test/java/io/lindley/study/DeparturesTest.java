package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimates must be within 4 standard errors. */
class DeparturesTest {
    private static final QueueModel MM1 = QueueModel.poisson(0.8, Exponential.withRate(1));
    private static final Row MEAN = Row.of("departures_moment").at("t", 5).at("k", 1);

    private static Report run(Transient study) {
        return Engine.local()
                .run(study.times(5).maxN(2).only(Transient.Quantity.DEPARTURES), Budget.replications(40_000));
    }

    private static Row pmf(int n) {
        return Row.of("departures_pmf").at("t", 5).at("n", n);
    }

    private static void assertNear(Estimate found, double truth) {
        assertThat(found.value())
                .as(found.toString())
                .isCloseTo(truth, within(4 * found.interval().stderr()));
    }

    @Test
    void withAServerForAllTheCountIsPoisson() {
        Report report =
                run(Transient.of(QueueModel.poisson(0.5, Deterministic.of(1)).withServers(QueueModel.UNLIMITED)));
        assertNear(report.estimate(MEAN), 2);
        assertNear(report.estimate(pmf(2)), 2 * Math.exp(-2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps"})
    void theMeanAndTheChanceOfNoneHaveExactValues(String discipline) {
        Report report = run(Transient.of(MM1.with(Discipline.parse(discipline))));
        assertNear(report.estimate(MEAN), report.estimate(MEAN).exact());
        assertNear(report.estimate(pmf(0)), report.estimate(pmf(0)).exact());
    }

    @Test
    void theLostAreNoDepartures() {
        // A lone place is busy at t with probability (1 - e^(-2t))/2, and completes services at that rate.
        QueueModel model = QueueModel.poisson(1, Exponential.withRate(1)).withCapacity(1);
        assertNear(run(Transient.of(model)).estimate(MEAN), 2.25 + Math.exp(-10) / 4);
    }

    @Test
    void lanesCountInitialCustomersAsTheEventEngineDoes() {
        Report lanes = run(Transient.of(MM1).initialWork(0.5).initialCustomers(2));
        Report events =
                run(Transient.of(MM1.withCapacity(1000)).initialWork(0.5).initialCustomers(2));
        assertThat(lanes.simulator()).isNotEqualTo(events.simulator());
        Estimate one = lanes.estimate(MEAN);
        assertThat(one.value())
                .isCloseTo(
                        events.estimate(MEAN).value(),
                        within(4 * Math.sqrt(2) * one.interval().stderr()));
    }
}
