package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class NetworkWindowsTest {
    private static final Engine ENGINE = Engine.local().threads(1).exactValues(false);

    private static Row at(String quantity, double from, double to) {
        return Row.of(quantity).at("from", from).at("to", to);
    }

    private static Network of(SourceModel source, StationModel station) {
        return Network.of(source).with(station);
    }

    /** The two share no draws, so each pair of rows is held to 4.5 standard errors. */
    @Test
    void aNetworkOfOneStationHasThatStationsRows() {
        ArrivalProcess rush = ArrivalProcess.parse("profile(rates=1:4:1,from=0:5:10)", Laws::parse);
        Schedule shifts = Schedule.of(new int[] {2, 3, 1}, new double[] {0, 5, 12});
        Distribution service = Exponential.withMean(1);
        Distribution patience = Exponential.withMean(2);
        QueueModel queue =
                QueueModel.of(rush, service).withServers(shifts).withCapacity(6).withPatience(patience);
        Network network = of(
                Network.source("calls").arrivals(rush).calls("desk"),
                Network.station("desk")
                        .servers(shifts)
                        .capacity(6)
                        .patience(patience)
                        .service(service));
        Function<TransientWindows, Report> run = study ->
                ENGINE.run(study.edges(2, 5, 10, 15).maxN(2).levels(0.5).quantiles(0.9), Budget.replications(20_000));
        Report alone = run.apply(TransientWindows.of(queue));
        List<Estimate> compared = run.apply(TransientWindows.of(network)).estimates().stream()
                .filter(each -> !each.row().quantity().equals("failure_probability"))
                .toList();
        assertThat(compared).hasSize(3 * 17).allSatisfy(each -> {
            Interval twin = alone.estimate(
                            new Row(each.row().quantity(), Map.copyOf(each.row().at())))
                    .interval();
            assertThat(each.value())
                    .as("%s", each)
                    .isCloseTo(
                            twin.estimate(),
                            within(4.5
                                    * Math.hypot(twin.stderr(), each.interval().stderr())));
        });
    }

    /** Requests begin at 1, 2, 3, ..., and are served from 1, 2.5, 4, .... */
    @Test
    void aRequestOnAnEdgeBelongsToTheLaterWindowAndIsFollowedToItsEnd() {
        Network network = of(
                Network.source("clock").arrivals(Deterministic.of(1)).calls("desk"),
                Network.station("desk").service(Deterministic.of(1.5)));
        Report report = ENGINE.run(TransientWindows.of(network).edges(0, 3, 5).levels(1), Budget.replications(4));
        assertThat(report.estimate(at("sojourn_moment", 0, 3).at("k", 1)).value())
                .isCloseTo(1.75, within(1e-9));
        assertThat(report.estimate(at("sojourn_moment", 3, 5).at("k", 1)).value())
                .isCloseTo(2.75, within(1e-9));
        assertThat(report.estimate(at("throughput", 3, 5)).value()).isCloseTo(0.5, within(1e-9));
        assertThat(report.estimate(
                                at("service_level", 3, 5).at("station", "desk").at("x", 1))
                        .value())
                .isEqualTo(0.5);
    }

    @Test
    void aCancelledVisitHasNotGivenUp() {
        Network network = of(
                Network.source("users")
                        .arrivals(Exponential.withRate(2))
                        .calls("try(desk,timeout=0.5,tries=1,cancel=true)"),
                Network.station("desk").service(Exponential.withMean(1)).patience(Deterministic.of(100)));
        Report report = ENGINE.run(TransientWindows.of(network).edges(0, 10).levels(100), Budget.replications(200));
        assertThat(report.estimate(at("abandon_probability", 0, 10).at("station", "desk"))
                        .value())
                .isZero();
        assertThat(report.estimate(at("failure_probability", 0, 10)).value()).isGreaterThan(0.6);
    }

    /** By Burke's theorem the second station is M/M/1, where P(W > x) = 0.5 exp(-0.5 x). */
    @Test
    void theServiceLevelOfASteadyStationIsThatOfItsWait() {
        Network tandem = of(
                        Network.source("users")
                                .arrivals(Exponential.withRate(0.5))
                                .calls("seq(a,b)"),
                        Network.station("a").service(Exponential.withMean(0.5)))
                .with(Network.station("b").service(Exponential.withMean(1)));
        Report report = ENGINE.run(
                NetworkStationary.of(tandem).only(Stationary.Quantity.FLOW).levels(0, 2), Budget.replications(20_000));
        for (double x : new double[] {0, 2}) {
            Estimate level =
                    report.estimate(Row.of("service_level").at("station", "b").at("x", x));
            assertThat(level.value())
                    .isCloseTo(
                            1 - 0.5 * Math.exp(-0.5 * x),
                            within(4 * level.interval().stderr()));
        }
    }
}
