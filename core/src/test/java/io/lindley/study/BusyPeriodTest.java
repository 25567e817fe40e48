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

import io.lindley.engine.Report;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import org.junit.jupiter.api.Test;

class BusyPeriodTest {
    private static final QueueModel MM1 = queue("exp(rate=0.5)", "exp(mean=1)", "fcfs");

    @Test
    void agreesWithTheoryFromACustomerAndFromGivenWork() {
        BusyPeriod study = BusyPeriod.of(queue("exp(rate=0.6)", "gamma(shape=0.5,mean=1)", "ps"))
                .moments(3)
                .levels(3, 10);
        assertAgreesWithTheory(study, 400_000, 5);
        assertAgreesWithTheory(study.initialWork(2), 200_000, 5);
    }

    @Test
    void aPeriodThatEqualsALevelIsNotAboveIt() {
        Report report = run(
                BusyPeriod.of(queue("exp(rate=5)", "det(value=0.1)", "fcfs")).levels(0.05, 0.1, 0.3, 0.35), 100_000);
        assertThat(interval(report, "busy_period_tail", "x", 0.05)).isEqualTo(Interval.certain(1));
        assertNear(interval(report, "busy_period_tail", "x", 0.1), 1 - Math.exp(-0.5));
        assertThat(interval(report, "busy_period_tail", "x", 0.3))
                .isEqualTo(interval(report, "busy_period_tail", "x", 0.35));
    }

    /** The mean is (1 - p) / (rate p), where p is the chance of an empty system: 1/3 for M/M/2 at load 1/2. */
    @Test
    void severalServersAreBusyUntilAllAreIdleAndABatchOpensWhole() {
        assertNear(
                interval(run(BusyPeriod.of(MM1.withServers(2).withLoad(0.5)), 50_000), "busy_period_moment", "k", 1),
                2);
        assertNear(
                interval(
                        run(BusyPeriod.of(MM1.with(Batch.fixed(3)).withLoad(0.5)), 50_000),
                        "busy_period_moment",
                        "k",
                        1),
                6);
    }

    /** At load 1.2, an M/M/1 busy period never ends with probability 1/6. */
    @Test
    void overloadEndsSoonWithInfiniteMomentsAndEstimatedTails() {
        Report report = run(BusyPeriod.of(MM1.withLoad(1.2)).levels(1e15), 5000);
        assertThat(interval(report, "busy_period_moment", "k", 1)).isEqualTo(Interval.INFINITE);
        assertNear(interval(report, "busy_period_tail", "x", 1e15), 1.0 / 6);
        assertAgreesWithTheory(BusyPeriod.of(MM1.withLoad(1)).levels(1, 100), 50_000, 2);
        assertWarns(run(BusyPeriod.of(MM1.withLoad(1)), 1000), "busy_period_moment{k=2}", "the load is 1");
        Report wild = run(
                BusyPeriod.of(queue("exp(rate=1)", "pareto(shape=0.01,scale=1)", "lifo"))
                        .levels(1e100),
                1000);
        assertThat(interval(wild, "busy_period_tail", "x", 1e100).estimate()).isGreaterThan(0.95);
    }

    @Test
    void aClockedQueueAtFullLoadEmptiesAtEveryTick() {
        Report report = run(BusyPeriod.of(queue("det(value=1)", "det(value=1)", "fcfs")), 1000);
        assertThat(interval(report, "busy_period_moment", "k", 1)).isEqualTo(Interval.certain(1));
    }

    @Test
    void theTailIndexDecidesWhatIsClaimed() {
        Report report = run(
                BusyPeriod.of(queue("exp(rate=0.5)", "lomax(shape=2.5,mean=1)", "fcfs"))
                        .moments(3),
                20_000);
        assertNear(interval(report, "busy_period_moment", "k", 1), 2);
        // E B^2 = 6, and the second moment is that over (1 - load)^3.
        assertThat(interval(report, "busy_period_moment", "k", 2).covers(48)).isTrue();
        assertThat(interval(report, "busy_period_moment", "k", 3)).isEqualTo(Interval.INFINITE);
    }

    @Test
    void whatWouldNotEndIsRefused() {
        assertRefused(BusyPeriod.of(MM1.withLoad(1)).levels(1e12), "limit");
        assertRefused(BusyPeriod.of(MM1).initialWork(1e12), "limit");
        assertRefused(BusyPeriod.of(MM1.withServers(100).withLoad(0.9)), "give levels");
    }

    @Test
    void theBitsDependOnNeitherThreadsNorKernels() {
        assertSameBitsAnywhere(BusyPeriod.of(MM1).moments(3).levels(1));
        assertSameBitsAnywhere(BusyPeriod.of(MM1).initialWork(0.3));
        assertSameBitsAnywhere(BusyPeriod.of(MM1.withLoad(1.5)).levels(5));
    }
}
