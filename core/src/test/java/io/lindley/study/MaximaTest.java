package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bound on each statistical comparison is 4 standard errors. */
class MaximaTest {
    private static final Engine ENGINE = Engine.local().exactValues(false);
    private static final Row MEAN = Row.of("max_mean");
    private static final QueueModel MM1 = QueueModel.poisson(0.5, Exponential.withMean(1));

    private static Interval run(Maxima study, Row row) {
        return ENGINE.run(study, Budget.replications(200_000)).estimate(row).interval();
    }

    private static void assertNear(Interval interval, double value, double relativeStderr) {
        assertThat(interval.estimate()).isCloseTo(value, within(4 * interval.stderr()));
        assertThat(interval.stderr()).isLessThan(relativeStderr * value);
    }

    /** The gambler's ruin: from 1, the queue passes n before it empties with probability 1/(2^(n+1) - 1). */
    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lcfs", "lifo", "ps"})
    void theQueueOfACycleIsARandomWalk(String discipline) {
        Maxima study = Maxima.ofQueue(MM1.with(Discipline.parse(discipline)))
                .cycles(1)
                .levels(3)
                .quantiles(0.9);
        Report report = ENGINE.run(study, Budget.replications(200_000));
        assertNear(report.estimate(Row.of("max_tail").at("x", 3)).interval(), 1.0 / 15, 0.01);
        assertThat(report.estimate(Row.of("max_quantile").at("p", 0.9)).interval())
                .isEqualTo(Interval.certain(3));
    }

    /** The second wait is (B - 1)^+, and the first workload is B. Their plain averages have infinite variance. */
    @ParameterizedTest
    @ValueSource(strings = {"none", "det(value=2)"})
    void aHeavyTailedMeanIsControlled(String batch) {
        Distribution service = Pareto.withScale(1.3, 1);
        QueueModel model = QueueModel.of(Deterministic.of(1), service).with(Batch.parse(batch));
        boolean single = batch.equals("none");
        assertNear(
                run(Maxima.ofWait(model).customers(2), MEAN),
                single ? service.integratedTail(1) : service.mean(),
                0.002);
        assertNear(
                run(Maxima.ofWait(model).time(single ? 2.5 : 1.5), MEAN),
                single ? service.integratedTail(1) : service.mean(),
                0.002);
        assertNear(run(Maxima.ofWorkload(model).time(1), MEAN), (single ? 1 : 2) * service.mean(), 0.002);
    }

    @Test
    void aMeanThatCannotBeHadSaysSo() {
        Budget budget = Budget.replications(1000);
        Report cycles = ENGINE.run(
                Maxima.ofWait(QueueModel.poisson(0.3, Pareto.withMean(1.5, 1)))
                        .cycles(2)
                        .unplanted(),
                budget);
        assertThat(cycles.estimate(MEAN).interval().isBounded()).isFalse();
        assertThat(cycles.warnings()).anyMatch(warning -> warning.contains("variance is infinite"));
        Maxima wild = Maxima.ofWait(QueueModel.poisson(1, Pareto.withScale(0.01, 1)));
        assertThat(ENGINE.run(wild.customers(50), budget).estimate(MEAN).interval())
                .isEqualTo(Interval.INFINITE);
        assertThat(ENGINE.run(wild.customers(1), budget).estimate(MEAN).interval())
                .isEqualTo(Interval.certain(0));
    }

    /** The second customer waits if it comes during the first service, and then for a whole busy period: 1/3 times 2. */
    @Test
    void theQueueOfACycleHasALightTailOnlyWhereJobsShareTheServer() {
        QueueModel model = QueueModel.poisson(0.5, Pareto.withMean(1.5, 1));
        Report shared = Runs.run(Maxima.ofQueue(model.with(Discipline.PS)).cycles(10), 1000);
        Report inOrder = Runs.run(Maxima.ofQueue(model).cycles(10).unplanted(), 1000);
        assertThat(shared.estimate(MEAN).interval().isBounded()).isTrue();
        assertThat(inOrder.estimate(MEAN).interval().isBounded()).isFalse();
    }

    @Test
    void laterArrivalsOvertakeUnderLcfs() {
        assertNear(run(Maxima.ofWait(MM1.with(Discipline.LCFS)).customers(2), MEAN), 2.0 / 3, 0.01);
    }

    /** A batch of three at two servers: the third waits for the sooner of two exponential services. */
    @Test
    void severalServersShareABatch() {
        assertNear(run(Maxima.ofWait(MM1.withServers(2).with(Batch.fixed(3))).customers(3), MEAN), 0.5, 0.01);
    }

    @Test
    void equalGapsAndSizesDoNotDrift() {
        QueueModel model = QueueModel.of(Deterministic.of(0.1), Deterministic.of(0.1));
        Budget once = Budget.replications(1);
        assertThat(ENGINE.run(Maxima.ofWait(model).customers(10_000_000), once)
                        .estimate(MEAN)
                        .value())
                .isZero();
        assertThat(ENGINE.run(Maxima.ofQueue(model).time(1000), once)
                        .estimate(MEAN)
                        .value())
                .isEqualTo(1);
    }

    @Test
    void threadsAndKernelsChangeNoBit() {
        QueueModel model = QueueModel.poisson(0.8, Pareto.withMean(2.5, 1));
        for (Maxima horizon : List.of(
                Maxima.ofWait(model).customers(203),
                Maxima.ofWorkload(model).time(200),
                Maxima.ofWait(model).cycles(30),
                Maxima.ofQueue(model).customers(120))) {
            Study study = horizon.levels(10).quantiles(0.5);
            for (Budget budget : List.of(Budget.replications(10_007), Budget.relativeError(0.05))) {
                assertThat(ENGINE.threads(7)
                                .kernels(KernelChoice.VECTOR)
                                .run(study, budget)
                                .estimates())
                        .isEqualTo(ENGINE.threads(1)
                                .kernels(KernelChoice.SCALAR)
                                .run(study, budget)
                                .estimates());
            }
        }
    }
}
