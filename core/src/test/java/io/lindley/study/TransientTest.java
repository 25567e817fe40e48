package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Known values were computed independently, by Laplace inversion or the ballot formula. The bound is 4 standard errors. */
class TransientTest {
    private static final Engine ENGINE = Engine.local().exactValues(false);
    private static final QueueModel HEADLINE = QueueModel.poisson(0.8, Pareto.withMean(2.5, 1));

    private static Interval moment(Report report, String quantity, double t, int k) {
        return report.estimate(Row.of(quantity + "_moment").at("t", t).at("k", k))
                .interval();
    }

    private static void assertNear(Interval interval, double value, double relativeStderr) {
        assertThat(interval.estimate()).isCloseTo(value, within(4 * interval.stderr()));
        assertThat(interval.stderr()).isLessThan(relativeStderr * value);
    }

    private static void assertAgree(Interval one, Interval other) {
        assertThat(one.estimate()).isCloseTo(other.estimate(), within(4 * Math.hypot(one.stderr(), other.stderr())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lifo", "ps", "symmetric(geometric=0.5)"})
    void aHeavyTailedSecondMomentHasAnHonestInterval(String discipline) {
        Report report = ENGINE.run(
                Transient.of(HEADLINE.with(Discipline.parse(discipline))).times(10, 100), Budget.replications(100_000));
        assertNear(moment(report, "workload", 10, 2), 9.906413031465, 0.01);
        assertNear(moment(report, "workload", 100, 2), 42.33072840634, 0.01);
        assertNear(moment(report, "workload", 100, 1), 3.110369885067, 0.01);
        assertNear(moment(report, "queue", 100, 1), 3.834018156399, 0.01);
    }

    /** The tail is light enough here for the plain average to be the judge. */
    @ParameterizedTest
    @ValueSource(strings = {"none", "geometric(mean=2)"})
    void conditioningOnTheLargestJobIsUnbiasedForAnyArrivalsAndStart(String batch) {
        QueueModel model = QueueModel.of(Laws.parse("erlang(k=3,mean=3)"), Laws.parse("lomax(shape=9,mean=1)"))
                .with(Batch.parse(batch));
        Transient study = Transient.of(model)
                .times(0.5, 6, 30)
                .initialWork(1)
                .initialCustomers(2)
                .moments(3);
        Report conditioned = ENGINE.run(study, Budget.replications(300_000));
        Report plain = ENGINE.seed(2).run(study.plainMoments(), Budget.replications(300_000));
        assertThat(conditioned.study().details()).containsKey("workload_moments");
        for (Estimate estimate : conditioned.estimates()) {
            assertAgree(estimate.interval(), plain.estimate(estimate.row()).interval());
        }
    }

    @Test
    void anInfiniteMomentIsInfiniteAndAnInfiniteVarianceGetsNoInterval() {
        Report single = ENGINE.run(Transient.of(HEADLINE).times(0, 5).moments(3), Budget.replications(1000));
        assertThat(moment(single, "workload", 5, 3)).isEqualTo(Interval.INFINITE);
        assertThat(moment(single, "workload", 0, 3)).isEqualTo(Interval.certain(0));
        Report several =
                ENGINE.run(Transient.of(HEADLINE.withServers(2)).times(5).unplanted(), Budget.replications(1000));
        assertThat(moment(several, "workload", 5, 2).isBounded()).isFalse();
        assertThat(several.warnings()).anyMatch(warning -> warning.contains("variance is infinite"));
    }

    /** With work 0.3 and jobs of 0.1, the server can fall idle at 0.5 exactly: the ballot formula gives the chance. */
    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps", "lcfs"})
    void aDepartureAtTheTimeOfObservationHasHappened(String discipline) {
        QueueModel model = QueueModel.poisson(6, Deterministic.of(0.1)).with(Discipline.parse(discipline));
        Report report = ENGINE.run(Transient.of(model).times(0.5).initialWork(0.3), Budget.replications(100_000));
        assertNear(
                report.estimate(Row.of("idle_probability").at("t", 0.5)).interval(),
                Math.exp(-3) * (1 + 3 * 0.8 + 4.5 * 0.6),
                0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps", "lcfs"})
    void equalGapsAndSizesNeverQueue(String discipline) {
        QueueModel model =
                QueueModel.of(Deterministic.of(0.1), Deterministic.of(0.1)).with(Discipline.parse(discipline));
        Report report = ENGINE.run(Transient.of(model).times(0.3, 100.05), Budget.replications(2));
        assertThat(moment(report, "queue", 0.3, 1)).isEqualTo(Interval.certain(1));
        assertThat(moment(report, "queue", 100.05, 1)).isEqualTo(Interval.certain(1));
        assertThat(moment(report, "workload", 100.05, 1).estimate()).isCloseTo(0.05, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps", "lcfs", "symmetric(weights=1:1:0)"})
    void overflowingDrawsGiveNoNaN(String discipline) {
        QueueModel model = QueueModel.poisson(1, Pareto.withScale(0.01, 1)).with(Discipline.parse(discipline));
        Report report = ENGINE.run(Transient.of(model).times(20).levels(5), Budget.replications(2000));
        assertThat(report.estimates()).noneMatch(estimate -> Double.isNaN(estimate.value()));
        assertThat(moment(report, "workload", 20, 1)).isEqualTo(Interval.INFINITE);
        assertThat(moment(report, "queue", 20, 1).estimate()).isBetween(19.0, 20.5);
    }

    /** About five of the paths are busy. Student's interval alone covers 87% of the time. */
    @Test
    void aMeanThatFewPathsCarryIsStillCovered() {
        Study study = Transient.of(QueueModel.poisson(0.005, Deterministic.of(2)))
                .times(1)
                .moments(1);
        long covered = LongStream.rangeClosed(1, 400)
                .mapToObj(seed -> ENGINE.threads(1).seed(seed).run(study, Budget.replications(1000)))
                .filter(report -> moment(report, "queue", 1, 1).covers(0.005))
                .count();
        assertThat(covered).isGreaterThanOrEqualTo(368);
    }

    /** The workload of two servers is at least that of one twice as fast, which has an estimator of its own. */
    @Test
    void severalServersAllowForJobsTooRareToBeMet() {
        QueueModel slow = QueueModel.poisson(1.4, Laws.parse("lognormal(sigma=1.7,mean=1)"));
        QueueModel fast = QueueModel.poisson(1.4, slow.service().scaled(0.5));
        double least = 4
                * moment(Runs.run(Transient.of(fast).times(1), 1_000_000), "workload", 1, 2)
                        .low();
        long tooLow = LongStream.rangeClosed(1, 100)
                .mapToObj(seed -> ENGINE.seed(seed)
                        .run(Transient.of(slow.withServers(2)).times(1).unplanted(), Budget.replications(5000)))
                .filter(report -> moment(report, "workload", 1, 2).high() < least)
                .count();
        assertThat(tooLow).isLessThan(4);
    }

    /** In M/M/1 at an exponential time of rate q, P(Q = 0) is q over the root of s - 0.5 + 0.5/(1 + s) = q. */
    @Test
    void exponentialTimesAreIndependentOfThePath() {
        Report report = ENGINE.run(
                Transient.of(QueueModel.poisson(0.5, Exponential.withMean(1))).exponentialTimes(0.1, 2),
                Budget.replications(200_000));
        for (double q : new double[] {0.1, 2}) {
            double root = (q - 0.5 + Math.sqrt((q - 0.5) * (q - 0.5) + 4 * q)) / 2;
            assertNear(report.estimate(Row.of("idle_probability").at("q", q)).interval(), q / root, 0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps", "symmetric(geometric=0.5)"})
    void threadsAndKernelsChangeNoBit(String discipline) {
        Study study = Transient.of(HEADLINE.withLoad(1.2).with(Discipline.parse(discipline)))
                .times(1, 120)
                .maxN(2)
                .levels(3)
                .initialCustomers(3);
        Budget budget = Budget.replications(10_007);
        List<Estimate> scalar = ENGINE.threads(1)
                .kernels(KernelChoice.SCALAR)
                .run(study, budget)
                .estimates();
        assertThat(ENGINE.threads(7)
                        .kernels(KernelChoice.VECTOR)
                        .run(study, budget)
                        .estimates())
                .isEqualTo(scalar);
    }
}
