package io.lindley.study;

import static io.lindley.study.Runs.assertAgreesWithTheory;
import static io.lindley.study.Runs.assertNear;
import static io.lindley.study.Runs.assertRefused;
import static io.lindley.study.Runs.assertSameBitsAnywhere;
import static io.lindley.study.Runs.assertWarns;
import static io.lindley.study.Runs.interval;
import static io.lindley.study.Runs.queue;
import static io.lindley.study.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.engine.Budget;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.study.Stationary.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationaryTest {
    private static final QueueModel MM1 = queue("exp(rate=0.5)", "exp(mean=1)", "fcfs");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exp(rate=0.6) | erlang(k=2,mean=1) | fcfs | 1 | none | 35",
                "exp(rate=0.6) | det(value=1) | lcfs | 1 | none | 30",
                "exp(rate=0.6) | gamma(shape=0.5,mean=1) | lifo | 1 | none | 20",
                "exp(rate=0.6) | det(value=1) | ps | 1 | none | 12",
                "exp(rate=0.6) | uniform(min=0,max=2) | symmetric(weights=1:3:2) | 1 | none | 12",
                "erlang(k=2,mean=2) | exp(mean=4) | fcfs | 3 | none | 12",
                "erlang(k=2,mean=4) | exp(mean=1) | lifo | 1 | geometric(mean=2) | 10"
            })
    void everyRowAgreesWithTheory(
            String arrivals, String service, String discipline, int servers, String batch, int rows) {
        QueueModel model =
                queue(arrivals, service, discipline).withServers(servers).with(Batch.parse(batch));
        assertAgreesWithTheory(Stationary.of(model).maxN(3).levels(0.7).lags(1.5), 60_000, rows);
    }

    @Test
    void lanesAgreeWithTheory() {
        Stationary study = Stationary.of(queue("exp(rate=0.7)", "uniform(min=0.5,max=1.5)", "fcfs"))
                .levels(0, 2);
        assertThat(study.moments(1).plan().onLanes()).isTrue();
        assertAgreesWithTheory(study.moments(1), 500_000, 10);
        assertAgreesWithTheory(study.moments(3).only(Quantity.WAIT, Quantity.SOJOURN, Quantity.WORKLOAD), 500_000, 15);
    }

    @Test
    void theBitsDependOnNeitherThreadsNorKernels() {
        assertSameBitsAnywhere(Stationary.of(MM1).moments(1).levels(1));
        assertSameBitsAnywhere(Stationary.of(MM1.with(Discipline.LIFO))
                .maxN(2)
                .levels(1)
                .lags(2)
                .independence());
        assertSameBitsAnywhere(Stationary.of(MM1.withServers(30).withLoad(0.7)));
    }

    @Test
    void residualsAreIndependentUnderRenewalArrivalsButNotUnderFixedBatches() {
        QueueModel model = queue("erlang(k=2,mean=1.6)", "uniform(min=0,max=2)", "lifo");
        Row row = Row.of("residual_dependence").at("depth", 1).at("x", 0.5);
        Interval renewal = run(Stationary.of(model).levels(0.5).independence(), 200_000)
                .estimate(row)
                .interval();
        assertThat(renewal.estimate()).isCloseTo(0, within(4.5 * renewal.stderr()));
        QueueModel pairs = model.with(Batch.fixed(2)).withLoad(0.6);
        Interval paired = run(Stationary.of(pairs).levels(0.5).independence(), 200_000)
                .estimate(row)
                .interval();
        assertThat(Math.abs(paired.estimate())).isGreaterThan(6 * paired.stderr());
    }

    /** With 40 servers and 20 busy, hardly anyone waits, and the number present is Poisson. */
    @Test
    void serversThatNeverEmptyGetBatchMeans() {
        Stationary study = Stationary.of(
                        queue("exp(rate=20)", "exp(mean=1)", "fcfs").withServers(40))
                .lags(1);
        Report report = run(study, 30_000);
        assertThat(study.details().get("method")).contains("batch means");
        assertNear(interval(report, "queue_moment", "k", 2), 420);
        // Campbell's formula: the rate times the integral of r (r + 1) P(B > r + 1).
        assertNear(interval(report, "workload_covariance", "lag", 1), 60 / Math.E);
        Report clocked = run(
                Stationary.of(queue("det(value=1)", "det(value=1.5)", "fcfs").withServers(2))
                        .maxN(2),
                1000);
        assertThat(interval(clocked, "queue_pmf", "n", 2).estimate()).isEqualTo(0.5);
    }

    @Test
    void aStayThatEqualsALevelIsNotAboveIt() {
        Report fcfs = run(
                Stationary.of(queue("exp(rate=5)", "det(value=0.1)", "fcfs")).levels(0.1), 50_000);
        assertNear(interval(fcfs, "sojourn_tail", "x", 0.1), 0.5);
        Report lifo = run(
                Stationary.of(queue("exp(rate=5)", "det(value=0.1)", "lifo")).levels(0.3, 0.35), 50_000);
        assertThat(interval(lifo, "sojourn_tail", "x", 0.3)).isEqualTo(interval(lifo, "sojourn_tail", "x", 0.35));
    }

    @Test
    void withoutPlantedJobsAHeavyTailGetsNoIntervalThatItCannotHonour() {
        Report report = run(
                Stationary.of(queue("exp(rate=0.5)", "pareto(shape=2.5,mean=1)", "fcfs"))
                        .levels(1)
                        .unplanted(),
                20_000);
        assertThat(interval(report, "wait_moment", "k", 1).isBounded()).isFalse();
        assertWarns(report, "wait_moment{k=1}", "variance is infinite");
        assertThat(interval(report, "wait_moment", "k", 2)).isEqualTo(Interval.INFINITE);
        assertThat(interval(report, "wait_tail", "x", 1).isBounded()).isTrue();
        Report shared = run(Stationary.of(queue("exp(rate=0.5)", "pareto(shape=2.5,mean=1)", "ps")), 20_000);
        assertThat(interval(shared, "queue_moment", "k", 2).isBounded()).isTrue();
        assertThat(interval(shared, "sojourn_moment", "k", 1).isBounded()).isTrue();
        assertThat(interval(shared, "sojourn_moment", "k", 2).estimate()).isFinite();
    }

    /** Without the allowance for unmet jobs, about half of these intervals cover. */
    @Test
    void jobsTooRareToBeMetWidenTheInterval() {
        Stationary study = Stationary.of(queue("exp(rate=0.6)", "lognormal(sigma=1.8,mean=1)", "fcfs"))
                .only(Quantity.WAIT)
                .unplanted();
        double meanWait = 0.6 * Math.exp(1.8 * 1.8) / 0.8;
        int covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            Report report = Runs.PLAIN.threads(1).seed(seed).run(study, Budget.replications(40_000));
            covered += interval(report, "wait_moment", "k", 1).covers(meanWait) ? 1 : 0;
            assertThat(interval(report, "wait_moment", "k", 2).isBounded()).isFalse();
            assertWarns(report, "wait_moment{k=2}", "too rare");
        }
        assertThat(covered).isGreaterThanOrEqualTo(88);
    }

    @Test
    void squaresThatUnderflowGiveNoInterval() {
        Report report = run(Stationary.of(queue("exp(mean=2e-90)", "exp(mean=1e-90)", "fcfs")), 50_000);
        assertNear(interval(report, "wait_moment", "k", 1), 1e-90);
        assertWarns(report, "wait_moment{k=2}", "another unit of time");
    }

    /** An exponential service that is preempted has an exponential rest, also where batches begin in mid-cycle. */
    @Test
    void severalLifoServersHavePreemptedCustomers() {
        for (int servers : new int[] {2, 20}) {
            QueueModel model = MM1.with(Discipline.LIFO).withServers(servers).withLoad(0.85);
            Report report = run(Stationary.of(model).levels(1).only(Quantity.SERVICE), 30_000);
            assertNear(report.estimate(Row.of("preempted_residual_mean")).interval(), 1);
            assertNear(interval(report, "preempted_residual_cdf", "x", 1), 1 - Math.exp(-1));
        }
    }

    @Test
    void spareServersLightenTheWaitsTail() {
        QueueModel model =
                queue("exp(rate=1)", "pareto(shape=2.5,mean=1)", "fcfs").withServers(4);
        assertThat(new SteadyTails(model.withLoad(0.9), false).wait(2)).isEqualTo(Finiteness.INFINITE);
        assertThat(new SteadyTails(model.withLoad(0.6), false).wait(2)).isEqualTo(Finiteness.INFINITE_VARIANCE);
        assertThat(new SteadyTails(model.withLoad(0.2), false).wait(2)).isEqualTo(Finiteness.FINITE_VARIANCE);
        assertThat(new SteadyTails(model.withLoad(0.2), false).workload(2)).isEqualTo(Finiteness.INFINITE);
    }

    @Test
    void aRunThatSawLittleSaysSo() {
        Report report = run(Stationary.of(MM1.withLoad(0.9)).moments(1).levels(1000), 1000);
        assertWarns(report, "wait_moment{k=1}", "too few cycles");
        assertWarns(report, "wait_tail{x=1000}", "hits");
        assertThat(interval(report, "wait_tail", "x", 1000).high()).isGreaterThan(0.01);
        Report hopeless = run(Stationary.of(MM1.withLoad(0.999)).moments(1), 100);
        assertThat(interval(hopeless, "wait_moment", "k", 1).isBounded()).isFalse();
        assertWarns(hopeless, "wait_moment{k=1}", "too few cycles");
        Report seldom = run(Stationary.of(MM1.withLoad(0.002)).moments(1), 10_000);
        assertWarns(seldom, "wait_moment{k=1}", "a few replications carry");
        Report deep = run(Stationary.of(MM1).maxN(60), 1000);
        assertThat(interval(deep, "age_mean", "n", 60)).isEqualTo(Interval.UNKNOWN);
        assertThat(interval(run(Stationary.of(MM1), 1), "queue_moment", "k", 1).isBounded())
                .isFalse();
    }

    /** The count is binomial with a standard deviation of 4.4, so the bounds are 3 of those from 380. */
    @Test
    void intervalsCoverAsOftenAsTheyClaim() {
        Stationary study =
                Stationary.of(MM1.withLoad(0.7)).moments(1).only(Quantity.WAIT).levels(10);
        int means = 0;
        int tails = 0;
        for (int seed = 0; seed < 400; seed++) {
            Report report = Runs.PLAIN.threads(1).seed(seed).run(study, Budget.replications(20_000));
            means += interval(report, "wait_moment", "k", 1).covers(0.7 / 0.3) ? 1 : 0;
            tails += interval(report, "wait_tail", "x", 10).covers(0.7 * Math.exp(-3)) ? 1 : 0;
        }
        assertThat(new Integer[] {means, tails})
                .allSatisfy(count -> assertThat(count).isBetween(367, 393));
    }

    @Test
    void whatHasNoMeaningIsRefusedWithWhatToAskInstead() {
        assertRefused(Stationary.of(MM1.withLoad(1)), "the load is 1,");
        assertRefused(Stationary.of(MM1.withLoad(1.2)), "the load is 1.2");
        assertRefused(Stationary.of(queue("exp(rate=1)", "pareto(shape=0.8,scale=1)", "ps")), "Infinity");
        assertRefused(Stationary.of(MM1.with(Discipline.PS)).only(Quantity.WAIT), "ask for the sojourn");
        assertRefused(Stationary.of(MM1.withServers(2)).only(Quantity.SERVICE), "one server");
        assertRefused(Stationary.of(MM1).only(Quantity.WAIT).lags(1), "add workload");
        assertRefused(Stationary.of(MM1).lags(1e9), "limit");
        assertRefused(Stationary.of(MM1).levels(1).independence(), "lifo");
    }
}
