package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.Shortfall;
import io.lindley.internal.estimate.rows.UnmetSteps;
import io.lindley.internal.theory.network.OfferedTimes;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Stationary;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Networks whose rows rest on steps that a short run seldom meets. */
class RareStepsTest {
    private static final Row MEAN = Row.of("sojourn_moment").at("k", 1);
    private static final StationModel PLAIN = Network.station("a").service(Exponential.withMean(1));
    private static final int SEEDS = 30;

    private static Network open(double rate, String calls, StationModel... stations) {
        return Network.of(
                List.of(Network.source("requests")
                        .arrivals(Exponential.withRate(rate))
                        .calls(calls)),
                List.of(stations));
    }

    private static NetworkStationary study(Network network) {
        return NetworkStationary.of(network).moments(1).only(Stationary.Quantity.SOJOURN, Stationary.Quantity.FLOW);
    }

    private static Report run(Network network, long requests) {
        return Engine.local().threads(1).exactValues(false).run(study(network), Budget.replications(requests / 16));
    }

    private static double exact(QueueModel model, Row row) {
        return Engine.local()
                .run(Stationary.of(model).moments(1), Budget.replications(1))
                .estimate(row)
                .exact();
    }

    /** An interval that covers 95% of the time misses more than 4 of 30 seeds once in 60 tries. */
    private static void assertCovers(Network network, long requests, Row row, double truth) {
        Survey.Count count =
                new Survey.Count(Configurations.Configuration.of(study(network), requests / 16), row, truth, 0);
        Survey.runTo(List.of(count), SEEDS);

        assertThat(count.intervals).as("%s", count).isGreaterThanOrEqualTo(SEEDS * 9 / 10);
        assertThat(count.tooLow + count.tooHigh).as("%s", count).isLessThanOrEqualTo(4);
    }

    /** By its batches alone, this mean covers 72% of the time. */
    @Test
    void aRareLongDelayIsCovered() {
        assertCovers(open(0.5, "seq(a, choice(1e-4:delay(exp(mean=1e4))))", PLAIN), 20_000, MEAN, 3);
    }

    /** The station is M/G/1, so the truth is Pollaczek and Khinchine's. */
    @Test
    void theLineBehindARareSlowCallIsCovered() {
        double mean = 1 + 2e-5 * 200;
        double square = 2 + 2e-5 * (2 * 200 + 2 * 200 * 200);

        assertCovers(
                open(0.5, "a", PLAIN.calls("choice(2e-5:delay(exp(mean=200)))")),
                30_000,
                MEAN,
                mean + 0.5 * square / (2 * (1 - 0.5 * mean)));
    }

    /**
     * A burst fills the servers in 0.914, and x more of it adds 25.03 x² to the waits. A time of 1e5 expects 3.69 with x over
     * q = 5.68, where E[x² - q²] is 4q + 8. The bands round x up by 15% at most.
     */
    @Test
    void theShortfallFromBurstsIsThatOfTheFluidLimit() {
        ArrivalProcess bursts = ArrivalProcess.mmpp(new double[] {90, 15}, new double[] {2, 1000});
        Network network =
                Network.of(List.of(Network.source("requests").arrivals(bursts).calls("a")), List.of(PLAIN.servers(60)));
        UnmetSteps unmet = new UnmetSteps(
                network, new OfferedTimes(network, bursts.rate()), new UnmetSteps.Lengths(1e5, 1e5, 1e4), 0.95);
        Shortfall lack =
                Sampling.BATCHES.allowingFor(network, unmet).shortfalls().of(MEAN, 1);

        assertThat(lack.cause()).isEqualTo("long bursts of source requests");
        double fluid = 3.69 * 25.03 * (4 * 5.68 + 8) / 1e5 / bursts.rate();
        assertThat(lack.amount()).isBetween(fluid, 1.15 * 1.15 * fluid);
    }

    @Test
    void lossesBehindARareSlowJobAreCovered() {
        QueueModel model = QueueModel.poisson(0.5, Laws.parse("mixture(0.99998:exp(mean=1),0.00002:exp(mean=1000))"))
                .withCapacity(8);
        Network network = open(0.5, "choice(0.99998:a, 0.00002:a(service=exp(mean=1000)))", PLAIN.capacity(8));

        assertCovers(network, 30_000, Row.of("failure_probability"), exact(model, Row.of("loss_probability")));
    }

    /** Nobody waits, so each user's cycle has a mean of 2.2. */
    @Test
    void theThroughputOfUsersWhoAreSeldomHeldUpIsCovered() {
        Network network = Network.of(
                List.of(Network.source("users")
                        .users(20)
                        .think(Exponential.withMean(1))
                        .calls("seq(a, choice(5e-5:delay(4000)))")),
                List.of(PLAIN.servers(20)));

        assertCovers(network, 20_000, Row.of("throughput"), 20 / 2.2);
    }

    @Test
    void aBranchThatIsNeverTakenIsCovered() {
        for (int length = 100; length < 120; length += 4) {
            Report report = run(open(0.5, "seq(a, choice(1e-8:delay(" + length + "e6)))", PLAIN), 100_000);

            assertThat(report.estimate(MEAN).interval().high()).isBetween(2 + length / 100.0, 3.5);
        }
    }

    @Test
    void aBranchThatIsNeverTakenIsNamedIfItCarriesTheRow() {
        Report report = run(open(0.25, "seq(a, choice(1e-7:a(service=2e4)))", PLAIN), 100_000);

        assertThat(report.estimate(MEAN).interval().isBounded()).isFalse();
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("long services at station a too rare"));
    }

    /** Many such delays begin, and none ends. */
    @Test
    void aStepThatOutlastsEveryPathIsNamed() {
        Report report = run(open(0.5, "seq(a, choice(5e-5:delay(1e7)))", PLAIN), 200_000);

        assertThat(report.estimate(MEAN).interval().isBounded()).isFalse();
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("long delays that outlast a path"));
    }

    @Test
    void aRareStepThatNobodyWaitsOutCostsNoWidth() {
        String slow = "choice(1e-6:delay(1e7))";
        for (String calls : List.of("try(seq(a, " + slow + "), timeout=50)", "seq(a, any(delay(0.1), " + slow + "))")) {
            assertThat(run(open(0.5, calls, PLAIN), 100_000)
                            .estimate(MEAN)
                            .interval()
                            .relativeError())
                    .isLessThan(0.04);
        }
    }
}
