package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import org.junit.jupiter.api.Test;

/** Rows that a run knows well, and that must be neither withheld nor blurred. */
class WidthTest {
    private static Report run(Study study, long replications) {
        return Engine.local().run(study, Budget.replications(replications));
    }

    private static Interval quantile(Report report, String name, double p) {
        return report.estimate(Row.of(name + "_quantile").at("p", p)).interval();
    }

    @Test
    void aMeanInABoundedLineHasAnIntervalUnderAVeryHeavyTail() {
        QueueModel model = QueueModel.poisson(3, Laws.parse("pareto(shape=1.5,mean=1)"))
                .withServers(2)
                .withCapacity(50);
        Report report =
                run(Stationary.of(model).only(Stationary.Quantity.SOJOURN).moments(1), 20_000);

        assertThat(report.estimate(Row.of("sojourn_moment").at("k", 1))
                        .interval()
                        .relativeError())
                .isLessThan(0.04);
    }

    @Test
    void thePatienceBoundsAQuantileOfTheWait() {
        QueueModel model = QueueModel.poisson(2.8, Laws.parse("lognormal(sigma=2,mean=1)"))
                .withServers(4)
                .withPatience(Deterministic.of(30));
        Report report = run(
                Stationary.of(model).only(Stationary.Quantity.WAIT).moments(1).quantiles(0.999), 20_000);

        assertThat(quantile(report, "wait", 0.999).low()).isGreaterThan(28);
        assertThat(quantile(report, "wait", 0.999).high()).isLessThanOrEqualTo(30);
    }

    /** The buffer takes 5,000 customers to fill, and forgets its past ten times as fast once it is full. */
    @Test
    void theTimeThatABufferTakesToFillWithholdsNoQuantile() {
        QueueModel model = QueueModel.poisson(1.1, Exponential.withMean(1)).withCapacity(450);
        Report report = run(
                Stationary.of(model)
                        .only(Stationary.Quantity.SOJOURN)
                        .moments(1)
                        .quantiles(0.99),
                50_000);

        assertThat(quantile(report, "sojourn", 0.99).relativeError()).isLessThan(0.02);
    }

    @Test
    void aQuantileAtTheLeastServiceTimeIsThatTime() {
        QueueModel model = QueueModel.poisson(1, Deterministic.of(0.1));
        Interval steady = quantile(run(Stationary.of(model).quantiles(0.5), 10_000), "sojourn", 0.5);
        Interval early = run(
                        Transient.of(model)
                                .only(Transient.Quantity.SOJOURN)
                                .times(1)
                                .quantiles(0.5),
                        1000)
                .estimate(Row.of("sojourn_quantile").at("t", 1).at("p", 0.5))
                .interval();

        assertThat(new double[] {steady.estimate(), steady.low(), steady.high(), early.estimate(), early.high()})
                .containsOnly(0.1);
    }

    @Test
    void noAsymptoteOfAProbabilityIsAboveOne() {
        Report report =
                run(Stationary.of(QueueModel.poisson(0.5, Deterministic.of(1))).levels(0.5), 1000);

        assertThat(report.estimate(Row.of("sojourn_tail").at("x", 0.5)).asymptotic())
                .isNaN();
    }
}
