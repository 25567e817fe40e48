package io.lindley.study;

import static io.lindley.study.Runs.queue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Big jobs that are drawn on purpose must leave every mean where it was. Each comparison allows 4.5 standard errors,
 * and requires an error that would show a weight which is wrong by a few percent.
 */
class PlantedJobsTest {
    private static void assertExact(Study study, long replications, double relativeStderr, int fewestRows) {
        assertThat(study.simulator()).contains("big jobs drawn on purpose");
        List<Estimate> known = Engine.local().run(study, Budget.replications(replications)).estimates().stream()
                .filter(row ->
                        Double.isFinite(row.exact()) && row.row().quantity().matches(".*(moment|mean|variance)"))
                .toList();
        assertThat(known).hasSizeGreaterThanOrEqualTo(fewestRows);
        for (Estimate row : known) {
            assertThat(row.value())
                    .as("%s", row)
                    .isCloseTo(row.exact(), within(4.5 * row.interval().stderr()));
            assertThat(row.interval().stderr()).as("%s", row).isLessThan(relativeStderr * row.exact());
        }
    }

    /** At these shapes a plain average has an infinite variance, and would be far too low. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pareto(shape=2.2,mean=1) | fcfs | 4",
                "lognormal(sigma=2,mean=1) | lcfs | 4",
                "lomax(shape=2.4,mean=1) | sjf | 4",
                "pareto(shape=1.6,mean=1) | ps | 2",
                "pareto(shape=1.6,mean=1) | srpt | 2"
            })
    void everyFiniteSteadyMeanHasAnInterval(String service, String discipline, int rows) {
        assertExact(Stationary.of(queue("exp(rate=0.5)", service, discipline)).moments(1), 400_000, 0.06, rows);
    }

    @Test
    void lagsLeaveTheOtherRowsTheirBigJobs() {
        Stationary study = Stationary.of(queue("exp(rate=0.5)", "pareto(shape=2.3,mean=1)", "fcfs"))
                .moments(1)
                .lags(1);
        assertExact(study, 100_000, 0.06, 4);
        assertExact(
                Stationary.of(queue("exp(rate=0.5)", "lognormal(sigma=0.8,mean=1)", "fcfs"))
                        .lags(1, 3),
                200_000,
                0.08,
                10);
    }

    @Test
    void eachClassGetsItsOwnBigJobs() {
        var classes = List.of(
                new CustomerClass("light", 0.6, Laws.parse("lognormal(sigma=1.5,mean=0.5)")),
                new CustomerClass("heavy", 0.4, Pareto.withMean(2.3, 1)));
        QueueModel model = QueueModel.of(ArrivalProcess.renewal(Exponential.withRate(0.7)), classes);
        assertExact(Stationary.of(model.with(Discipline.PREEMPTIVE_PRIORITY)).moments(1), 400_000, 0.06, 5);
    }

    @Test
    void serversThatNeverEmptyGetTheirBigJobsToo() {
        QueueModel model = QueueModel.poisson(20, Pareto.withMean(2.3, 1)).withServers(QueueModel.UNLIMITED);
        assertExact(
                Stationary.of(model)
                        .moments(2)
                        .only(Stationary.Quantity.QUEUE, Stationary.Quantity.WORKLOAD, Stationary.Quantity.SOJOURN),
                60_000,
                0.05,
                4);
    }

    @Test
    void passagesAndMaximaHaveIntervals() {
        assertExact(BusyPeriod.of(queue("exp(rate=0.5)", "pareto(shape=2.3,mean=1)", "fcfs")), 500_000, 0.06, 2);
        assertExact(FirstDeparture.of(queue("exp(rate=0.5)", "pareto(shape=2.3,mean=1)", "fcfs")), 500_000, 0.06, 2);
        assertExact(
                Maxima.ofWorkload(queue("exp(rate=0.5)", "lomax(shape=2.2,mean=1)", "fcfs"))
                        .cycles(10),
                20_000,
                0.02,
                1);
    }

    @Test
    void theQueueAndATaggedCustomerHaveIntervalsAtAGivenTime() {
        Transient study = Transient.of(queue("exp(rate=0.5)", "pareto(shape=2.5,mean=1)", "fcfs"))
                .times(3, 10, 300);
        assertExact(study, 20_000, 0.06, 12);
        assertExact(study.only(Transient.Quantity.WAIT, Transient.Quantity.SOJOURN), 10_000, 0.08, 12);
    }

    /** Where no formula exists, a bounded law lets a long plain run be the judge. */
    @ParameterizedTest
    @CsvSource({"2, fcfs, none", "3, fcfs, det(value=2)", "2, srpt, none"})
    void severalServersAgreeWithAPlainRun(int servers, String discipline, String batch) {
        QueueModel model = queue("exp(rate=1)", "bounded-pareto(shape=1.8,min=0.3,max=300)", discipline)
                .with(Batch.parse(batch))
                .withServers(servers)
                .withLoad(0.4);
        Stationary study = Stationary.of(model).moments(1).quantiles(0.99);
        assertThat(study.simulator()).contains("big jobs");
        Report plain = Runs.run(study.unplanted(), (long) (3e6 / study.cost()));
        // Short runs have a low cap, so the planted jobs carry much of each mean.
        List<Report> planted = IntStream.rangeClosed(1, 30)
                .mapToObj(seed -> Runs.PLAIN.seed(seed).run(study, Budget.replications((long) (2e4 / study.cost()))))
                .toList();
        for (Estimate judge : plain.estimates()) {
            double[] values = planted.stream()
                    .mapToDouble(report -> report.estimate(judge.row()).value())
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double stderr = Math.sqrt(Arrays.stream(values)
                            .map(value -> (value - mean) * (value - mean))
                            .sum()
                    / 29
                    / 30);
            assertThat(mean)
                    .as("%s", judge)
                    .isCloseTo(
                            judge.value(),
                            within(4.5 * Math.hypot(stderr, judge.interval().stderr())));
        }
    }

    @Test
    void theBitsDependOnNeitherThreadsNorKernels() {
        QueueModel model = queue("exp(rate=0.5)", "pareto(shape=2.5,mean=1)", "fcfs");
        Runs.assertSameBitsAnywhere(
                Stationary.of(model.with(Discipline.SJF)).moments(1).only(Stationary.Quantity.WAIT));
        Runs.assertSameBitsAnywhere(Transient.of(model).times(2, 40));
        Runs.assertSameBitsAnywhere(Maxima.ofWait(model).cycles(3));
    }

    @Test
    void tooManyBigJobsAtOnceLeaveNoInterval() {
        QueueModel model =
                queue("exp(rate=16)", "lognormal(sigma=3,mean=1)", "fcfs").withServers(20);
        Report report = Runs.run(Stationary.of(model).moments(1).only(Stationary.Quantity.WAIT), 5000);
        assertThat(report.estimates().get(0).interval().isBounded()).isFalse();
        Runs.assertWarns(report, "wait_moment{k=1}", "no interval");
    }
}
