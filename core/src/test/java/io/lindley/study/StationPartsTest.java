package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Uniform;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replicas, schedules, pauses, speed and joint service against closed forms. Each row may miss by 4 standard errors. */
class StationPartsTest {
    private static final Distribution UNIT = Exponential.withMean(1);
    private static final Row MEAN_QUEUE = Row.of("queue_moment").at("k", 1);
    private static final Row MEAN_SOJOURN = Row.of("sojourn_moment").at("k", 1);

    private static void assertRow(Study study, Row row, double truth) {
        Report report = Engine.local().run(study, Budget.replications((long) (1e6 / study.cost())));
        Interval found = report.estimates().stream()
                .filter(each -> each.row().equals(row))
                .findFirst()
                .orElseThrow()
                .interval();
        assertThat(found.stderr()).isBetween(1e-9, 0.02 * truth);
        assertThat(found.estimate()).isCloseTo(truth, within(4 * found.stderr()));
    }

    private static Stationary means(QueueModel model) {
        return Stationary.of(model).moments(1);
    }

    @Test
    void randomReplicasAreSeparateQueuesEachWithItsCapacity() {
        QueueModel model =
                QueueModel.poisson(1, UNIT).withReplicas(3).withCapacity(2).withLoad(0.5);
        assertRow(means(model), Row.of("loss_probability"), 0.25 / 1.75);
        assertRow(means(model), MEAN_QUEUE, 3 / 1.75);
    }

    /** Gaver (1962), with up times of rate 0.05 and pauses of 3. */
    @Test
    void pausesLengthenEachService() {
        QueueModel model = QueueModel.poisson(0.5, UNIT).withPauses(Exponential.withRate(0.05), Deterministic.of(3));
        double mean = 1.15;
        double square = 2 * mean * mean + 0.05 * 9;
        assertRow(means(model), MEAN_SOJOURN, 0.5 * square / (2 * (1 - 0.5 * mean)) + 0.05 * 9 / (2 * mean) + mean);
    }

    /** The weights of 0, 1, 2, ... present are 1, 0.5, 0.5 q, 0.5 q^2, ..., with q = 0.5 / 2. */
    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "ps", "lifo", "las"})
    void speedMakesABirthAndDeathProcess(String discipline) {
        QueueModel model = QueueModel.poisson(0.5, UNIT).withSpeeds(1, 2).with(Discipline.parse(discipline));
        assertRow(means(model), MEAN_QUEUE, 0.5 / (0.75 * 0.75) / (1 + 0.5 / 0.75));
    }

    /** Nobody waits, so each sojourn is a size from 1 to 3, at a speed of 4. */
    @Test
    void aFastServerMakesSojournsShorterThanTheLeastJob() {
        QueueModel model = QueueModel.poisson(1, Uniform.of(1, 3))
                .withServers(QueueModel.UNLIMITED)
                .withSpeeds(4);
        Row median = Row.of("sojourn_quantile");
        assertRow(means(model).quantiles(0.5), median.at("p", 0.5), 0.5);
        assertRow(means(model).levels(0.5), Row.of("sojourn_tail").at("x", 0.5), 0.5);
        assertRow(
                Transient.of(model).only(Transient.Quantity.SOJOURN).times(5).quantiles(0.5),
                median.at("t", 5).at("p", 0.5),
                0.5);
        assertRow(
                TransientWindows.of(model).edges(0, 20).quantiles(0.5),
                median.at("from", 0).at("to", 20).at("p", 0.5),
                0.5);
    }

    /** Nine in ten services are short, and a long job is seldom the first of those who are served together. */
    @Test
    void aLongJobThatIsServedWithShortOnesLeavesWithThem() {
        QueueModel model = QueueModel.of(
                        ArrivalProcess.renewal(Exponential.withRate(20)),
                        List.of(
                                new CustomerClass("short", 0.9, Uniform.of(0.5, 1)),
                                new CustomerClass("long", 0.1, Uniform.of(3, 4))))
                .withServedTogether(1000);
        Report report = Engine.local().run(means(model).quantiles(0.5), Budget.replications(5000));
        Row median = Row.of("sojourn_quantile").at("p", 0.5).at("class", 2);
        assertThat(report.estimates())
                .filteredOn(each -> each.row().equals(median))
                .singleElement()
                .satisfies(each -> assertThat(each.value()).isBetween(1.0, 2.0));
    }

    /** A server that takes everyone finds nobody waiting after a share 1 / (1 + rate) of its services. */
    @Test
    void aServerThatTakesAllWhoWaitIsIdleAsRenewalTheorySays() {
        QueueModel model = QueueModel.poisson(2, UNIT).withServedTogether(1000);
        assertRow(
                Stationary.of(model).only(Stationary.Quantity.QUEUE).maxN(0),
                Row.of("queue_pmf").at("n", 0),
                0.5 / (0.5 + 3));
    }

    /** Ample servers that are off for 4 of every 10 hold each arrival in those 4 for 2 on average. */
    @Test
    void aPeriodGivesTheLongRunAverageOverCustomers() {
        ArrivalProcess day = ArrivalProcess.profile(new double[] {1, 3}, new double[] {0, 6}, 10);
        QueueModel model =
                QueueModel.of(day, UNIT).withServers(Schedule.of(new int[] {1000, 0}, new double[] {0, 6}, 10));
        assertRow(means(model), Row.of("wait_moment").at("k", 1), 2 * 12.0 / 18);
    }

    @Test
    void whatHasNoMeaningIsRefusedWithItsCause() {
        QueueModel plain = QueueModel.poisson(0.8, UNIT);
        Schedule closing = Schedule.of(new int[] {2, 0}, new double[] {0, 8});
        Map.<Study, String>of(
                        Stationary.of(plain.withServers(closing)), "without a period it has no steady state",
                        Stationary.of(plain.withPauses(UNIT, UNIT)), "1.6 of what the servers can do",
                        Stationary.of(plain.withServedTogether(2).with(Discipline.PS)), "neither preempts nor shares",
                        Stationary.of(plain.withServedTogether(2)).only(Stationary.Quantity.WORKLOAD), "no workload",
                        Stationary.of(plain.withPauses(Exponential.withMean(1e-6), Exponential.withMean(1e-9))),
                                "check the unit of time",
                        Transient.of(plain.withServers(closing)).times(1).only(Transient.Quantity.WAIT),
                                "ends with no server")
                .forEach((study, cause) -> assertThatThrownBy(study::validate).hasMessageContaining(cause));
    }
}
