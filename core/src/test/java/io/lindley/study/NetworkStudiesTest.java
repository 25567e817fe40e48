package io.lindley.study;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.errors.RunStopped;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Networks against closed forms. Each row may miss by 4 standard errors. */
class NetworkStudiesTest {
    private static final Distribution UNIT = Exponential.withMean(1);
    private static final Row FAILURES = Row.of("failure_probability");
    private static final Row MEAN = Row.of("sojourn_moment").at("k", 1);

    private static Network open(double rate, String calls, StationModel... stations) {
        return Network.of(
                List.of(source("requests").arrivals(Exponential.withRate(rate)).calls(calls)), List.of(stations));
    }

    private static Report run(Study study) {
        return Engine.local().run(study, Budget.replications((long) (6e5 / study.cost())));
    }

    private static Report steady(Network network) {
        return run(NetworkStationary.of(network).moments(1));
    }

    private static Interval row(Report report, Row row) {
        return report.estimates().stream()
                .filter(each -> each.row().equals(row))
                .findFirst()
                .orElseThrow()
                .interval();
    }

    private static void assertRow(Report report, Row row, double truth) {
        Interval found = row(report, row);
        assertThat(found.stderr()).as(row.toString()).isBetween(1e-9, 0.03 * truth);
        assertThat(found.estimate()).as(row.toString()).isCloseTo(truth, within(4 * found.stderr()));
    }

    private static Row at(String quantity, String station) {
        return Row.of(quantity).at("station", station);
    }

    private static StationModel ample(String name, double mean) {
        return station(name).servers(QueueModel.UNLIMITED).service(Exponential.withMean(mean));
    }

    @Test
    void firstGoesOnToItsNextPartOnlyAfterAFailure() {
        Report report = steady(
                open(1, "first(seq(a, choice(0.3:fail)), seq(b, choice(0.5:fail)))", ample("a", 1), ample("b", 2)));
        assertRow(report, FAILURES, 0.15);
        assertRow(report, at("throughput", "b"), 0.3);
        assertRow(report, MEAN, 1 + 2 * 0.15 / 0.85);
    }

    /** Every try fails, so each token is spent as soon as it is whole. */
    @Test
    void aBudgetBoundsTheRetries() {
        Network network = open(1, "try(seq(a, fail), tries=4, budget=0.25, burst=5)", ample("a", 1));
        assertRow(steady(network), at("throughput", "a"), 1.25);
    }

    @Test
    void allSourcesShareTheBucketOfAStationsCalls() {
        Network network = Network.of(
                        source("one").arrivals(Deterministic.of(10)).calls("web"),
                        source("other").arrivals(Deterministic.of(10)).calls("web"))
                .with(station("web").servers(9).calls("try(seq(a, fail), tries=9, backoff=1, budget=0, burst=3)"))
                .with(station("a").servers(9).service(Deterministic.of(1)));
        Report report = Engine.local()
                .run(NetworkTransient.of(network).moments(1).times(12.5, 14.5, 16.5), Budget.replications(64));
        assertThat(report.estimates())
                .filteredOn(each -> each.row().names().equals(Map.of("station", "a")))
                .map(Estimate::value)
                .containsExactly(2.0, 1.0, 0.0);
    }

    /** The weights of 0, 1, 2, ... present are 1, 0.5, 0.5 q, 0.5 q^2, ..., with q = 0.5 / 2. */
    @Test
    void speedMakesABirthAndDeathProcess() {
        Report report = steady(open(0.5, "a", station("a").service(UNIT).speeds(1, 2)));
        assertRow(report, at("queue_moment", "a").at("k", 1), 0.5 / (0.75 * 0.75) / (1 + 0.5 / 0.75));
    }

    /** One thread is M/G/1, whose service is the whole time for which it is held. */
    @Test
    void aVisitsOwnCallsTakeThePlaceOfTheStations() {
        Report report = steady(
                open(0.25, "web(calls=delay(1))", station("web").service(UNIT).calls("fail")));
        assertRow(report, MEAN, 2 + 0.25 * 5 / (2 * 0.5));
        assertRow(report, at("utilisation", "web"), 0.5);
    }

    @Test
    void closedUsersThatCircleForEverStillHaveStationRows() {
        Network network = Network.of(source("jobs").users(3).calls("a"))
                .with(station("a").service(UNIT).next("b"))
                .with(station("b").service(UNIT).next("a"));
        assertRow(steady(network), at("utilisation", "a"), 0.75);
    }

    @Test
    void oneMoreRequestAtTimeZeroMeetsNobody() {
        Network network = open(
                0.5, "a", station("a").service(UNIT).next("b"), station("b").service(UNIT));
        Report report = run(NetworkTransient.of(network).times(0).moments(1).only(Transient.Quantity.SOJOURN));
        assertRow(report, Row.of("sojourn_moment").at("t", 0).at("k", 1), 2);
    }

    @Test
    void theLongestOfThreeIndependentStays() {
        assertRow(run(NetworkMaxima.ofSojourn(open(5, "a", ample("a", 1))).customers(3)), Row.of("max_mean"), 11.0 / 6);
    }

    @Test
    void aDeadlockInAPartOfTheNetworkNamesItsStations() {
        Network network = open(
                0.2,
                "choice(0.3:a, 0.3:b, 0.4:free)",
                station("a").service(UNIT).capacity(9).calls("b(calls=delay(1))"),
                station("b").service(UNIT).capacity(9).calls("a(calls=delay(1))"),
                station("free").service(UNIT));
        assertThatThrownBy(() -> steady(network))
                .isInstanceOf(RunStopped.class)
                .hasMessageContaining("deadlock: visits hold servers at a and b,");
    }

    @Test
    void aQueueThatKeepsGrowingGivesNoRows() {
        Network network = open(
                2,
                "a",
                station("a").service(Exponential.withMean(0.1)).capacity(9).next("b"),
                station("b").service(Exponential.withMean(0.52)));
        Report report = steady(network);
        assertThat(report.estimates()).isNotEmpty().allMatch(each -> Double.isNaN(each.value()));
        assertThat(report.warnings().toString()).contains("the queue at b");
    }

    @Test
    void aStormEndsAtTheCap() {
        Network network =
                open(1, "try(a, timeout=0.001, tries=1000000)", station("a").service(UNIT));
        assertThatThrownBy(() -> Engine.local()
                        .threads(1)
                        .run(NetworkTransient.of(network).times(200), Budget.replications(1)))
                .isInstanceOf(RunStopped.class)
                .hasMessageContaining("visits were at a");
    }

    /** One service in 50,000 is so long that it brings 3/7 of the work. The line then relaxes in λ E B²/(1 - ρ)², or 50,000. */
    @Test
    void aStallThatTheTrialMissesStillSizesTheWarmUp() {
        Network network = open(
                1, "a", station("a").service(Laws.parse("mixture(0.99998:exp(mean=0.4),0.00002:det(value=15000))")));
        assertThat(NetworkStationary.of(network).pace().memory()).isGreaterThan(25_000);
    }

    @Test
    void aHeavyLineTakesTheIntervalOfAMeanButNotOfATail() {
        Network network = open(
                0.5,
                "seq(a, b)",
                station("a").service(Pareto.withMean(2.5, 1)),
                station("b").service(UNIT));
        Report report = run(NetworkStationary.of(network).moments(1).levels(5));
        assertThat(row(report, MEAN).isBounded()).isFalse();
        assertThat(row(report, Row.of("sojourn_tail").at("x", 5)).isBounded()).isTrue();
    }

    @Test
    void jobsOfInfiniteVarianceTakeTheIntervalOfTheirOwnStationsUtilisation() {
        Network network = open(
                0.5,
                "seq(a, b)",
                station("a").service(UNIT),
                station("b").discipline(Discipline.PS).service(Pareto.withMean(1.5, 1)));
        Report report = run(NetworkStationary.of(network).moments(1));
        assertThat(row(report, Row.of("utilisation").at("station", "a")).isBounded())
                .isTrue();
        assertThat(row(report, Row.of("utilisation").at("station", "b")).isBounded())
                .isFalse();
        assertThat(row(report, Row.of("throughput")).isBounded()).isTrue();
    }

    @Test
    void whatHasNoMeaningIsRefusedWithItsKeyAndItsCause() {
        StationModel served = station("a").service(UNIT);
        Map.of(
                        open(1, "b", served), "source.requests.calls: there is no station 'b'",
                        open(1, "a", station("a").next("a")),
                                "station.a: a visit here can go round a loop for ever in no time",
                        open(1, "a", served.discipline(Discipline.PS).calls("delay(1)")),
                                "to share a processor, call a ps station",
                        open(1, "spread(a, to=3)", served.replicas(2)), "spread goes to 3 replicas, and a has 2",
                        open(1, "any(a, a, cancel=true)", served.discipline(Discipline.LAS)),
                                "would remove visits from a",
                        open(
                                        1,
                                        "a",
                                        served.next("seq(b, b)"),
                                        station("b").capacity(1).blockWhenFull()),
                                "a name or a choice of names",
                        open(1, "a", served.capacity(1))
                                        .with(source("users").users(2).calls("a")),
                                "source.users: its users do not think")
                .forEach((network, cause) ->
                        assertThatThrownBy(network::validate).hasMessageContaining(cause));
    }

    @Test
    void aSpreadCannotNeedFewerThanNone() {
        assertThatThrownBy(() -> new Calls.Spread(Calls.visit("shard"), 0, -1, false))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("cannot be negative");
    }

    @Test
    void aServiceKeepsItsProgressWhenANeighbourIsBlocked() {
        Network network = Network.of(source("in")
                        .arrivals(Deterministic.of(100))
                        .calls("all(b, a(service=1), a(service=5,calls=c))"))
                .with(station("a")
                        .servers(2)
                        .speeds(1, 1, 0.5)
                        .calls("delay(2)")
                        .next("b(service=0)"))
                .with(station("b").capacity(1).blockWhenFull().service(Deterministic.of(10)))
                .with(station("c").service(Deterministic.of(20)));
        assertThat(row(brief(network), MEAN).estimate()).isCloseTo(25, within(1e-9));
    }

    private static Report brief(Network network) {
        return Engine.local().run(NetworkStationary.of(network).moments(1), Budget.replications(1000));
    }

    @Test
    void aLeaverFindsThePlaceThatComesFreeAtThatInstantInAnyOrderOfStations() {
        StationModel first = station("a").capacity(5).service(Deterministic.of(1));
        StationModel second = station("b").capacity(1).service(Deterministic.of(1));
        var source = List.of(source("in").arrivals(Deterministic.of(1)).calls("a"));
        for (StationModel a : List.of(
                first.next("b"),
                first.servers(2).calls("b"),
                first.serveTogether(2).next("b"))) {
            for (var stations : List.of(List.of(a, second), List.of(second, a))) {
                assertThat(row(brief(Network.of(source, stations)), FAILURES).estimate())
                        .isZero();
            }
        }
    }

    /** Once the bucket is empty there is one retry for every ten requests, and it succeeds 88 times in 100. */
    @Test
    void theWarmUpOutlastsALargeBurstOfRetries() {
        Network network = open(1, "try(seq(a, choice(0.12:fail)), tries=2, budget=0.1, burst=1000)", ample("a", 0.3));
        assertRow(steady(network), FAILURES, 0.12 - 0.1 * 0.88);
    }

    @Test
    void theWarmUpOutlastsADelayThatNobodyWaitsFor() {
        StationModel b = station("b").service(Exponential.withMean(0.5));
        Network network = open(10, "any(a, delay(0.01))", ample("a", 0.03).next("choice(0.1:seq(delay(2000), b))"), b);
        assertRow(steady(network), at("utilisation", "b"), 0.5);
        assertThatThrownBy(() -> steady(network.with(ample("a", 0.03).next("choice(0.1:seq(delay(1e8), b))"))))
                .hasMessageContaining("events to reach its steady state");
    }

    @Test
    void serversThatAScheduleWillNeverBringBackDoNotEndADeadlock() {
        StationModel pool = station("a")
                .servers(Schedule.parse("schedule(counts=2:1,from=0:1)"))
                .service(UNIT);
        Network network = Network.of(source("in").arrivals(Deterministic.of(10)).calls("a(calls=a)"))
                .with(pool);
        assertThatThrownBy(() -> run(NetworkTransient.of(network).times(50).only(Transient.Quantity.QUEUE)))
                .hasMessageContaining("deadlock");
    }

    /** Services of 5 begin within shifts of 1, which come every 10. */
    @Test
    void overtimeTakesTheUtilisationAboveOne() {
        Schedule shifts = Schedule.parse("schedule(counts=1:0,from=0:1,period=10)");
        Network network =
                open(0.05, "a", station("a").servers(shifts).capacity(1000).service(Deterministic.of(5)));
        assertRow(steady(network), at("utilisation", "a"), 2.5);
        QueueModel queue = QueueModel.poisson(0.05, Deterministic.of(5))
                .withServers(shifts)
                .withCapacity(1000);
        assertRow(run(Stationary.of(queue).moments(1)), Row.of("utilisation"), 2.5);
    }

    /** One big job leaves less than the load, since the other nine servers are seldom on duty. */
    @Test
    void aBriefPeakOfServersDoesNotMakeAMomentFinite() {
        Schedule shifts = Schedule.parse("schedule(counts=1:10,from=0:97,period=100)");
        Distribution heavy = Pareto.withMean(2.5, 1);
        Report ofNetwork = run(
                NetworkStationary.of(open(0.7, "a", station("a").servers(shifts).service(heavy))));
        assertThat(row(ofNetwork, MEAN.at("k", 2)).isBounded()).isFalse();
        Report ofQueue = run(Stationary.of(QueueModel.poisson(0.7, heavy).withServers(shifts)));
        assertThat(row(ofQueue, Row.of("wait_moment").at("k", 2)).isBounded()).isFalse();
    }

    @Test
    void aBlockedVisitHasTheTailOfTheStationThatBlocksIt() {
        Network network = open(
                0.5,
                "a",
                station("a").capacity(3).service(Exponential.withMean(0.2)).next("b"),
                station("b").capacity(1).blockWhenFull().service(Pareto.withMean(1.5, 1)));
        assertThat(row(
                                run(NetworkStationary.of(network)),
                                at("sojourn_moment", "a").at("k", 2))
                        .isBounded())
                .isFalse();
    }

    @Test
    void gapsOfInfiniteVarianceTakeTheIntervalOfTheQueue() {
        Network network = Network.of(
                        source("in").arrivals(Pareto.withMean(1.2, 1)).calls("a"))
                .with(station("a").service(Exponential.withMean(0.1)));
        assertThat(row(steady(network), at("queue_moment", "a").at("k", 1)).isBounded())
                .isFalse();
    }

    @Test
    void theLargestQueueOverSomeRequestsEndsWithinABatch() {
        Network network = Network.of(
                        source("in").arrivals(UNIT).batch(Batch.fixed(5)).calls("a"))
                .with(ample("a", 1));
        Report report = Engine.local().run(NetworkMaxima.ofQueue(network).customers(3), Budget.replications(10));
        assertThat(report.estimate(Row.of("max_mean")).value()).isEqualTo(3);
    }

    @Test
    void aDelayThatATimeoutCutsShortNeedsNoLongWarmUp() {
        Network network = open(1000, "try(choice(0.02:delay(1e6), 0.98:a), timeout=2)", ample("a", 0.001));
        assertRow(steady(network), FAILURES, 0.02);
    }

    @Test
    void aHeavyDelayLeavesTheStationBeforeItItsIntervals() {
        Network network = open(100, "seq(a, delay(pareto(shape=1.5,mean=1)))", ample("a", 0.005));
        assertRow(steady(network), at("queue_moment", "a").at("k", 1), 0.5);
    }

    /** Between such rare arrivals the clock grows large, and a stay of 0.3 is read off it with few digits. */
    @Test
    void aFixedStayIsNotAboveItsOwnLengthAtALightLoad() {
        Row tail = Row.of("sojourn_tail").at("x", 0.3);
        Distribution fixed = Deterministic.of(0.3);
        Network network =
                open(1e-4, "seq(a, choice(0.5:a))", station("a").servers(5).service(fixed));
        assertRow(run(NetworkStationary.of(network).levels(0.3)), tail, 0.5);
        QueueModel queue = QueueModel.poisson(1e-4, fixed)
                .withServers(Schedule.parse("schedule(counts=5:6,from=0:1e4,period=2e4)"));
        assertThat(row(run(Stationary.of(queue).levels(0.3)), tail).estimate()).isZero();
    }
}
