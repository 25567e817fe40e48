package io.lindley.study;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.stats.Interval;
import io.lindley.study.NetworkRare.Event;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each estimate must lie within 4 standard errors of its value, and have an error under 12%. */
class NetworkRareTest {
    private static final Engine ENGINE = Engine.local().seed(7);

    private static SourceModel poisson(double rate, String calls) {
        return source("requests").arrivals(Exponential.withRate(rate)).calls(calls);
    }

    private static StationModel server(String name, double rate) {
        return station(name).service(Exponential.withRate(rate));
    }

    private static Network tandem(double arrivals, double first, double second) {
        return Network.of(poisson(arrivals, "a"))
                .with(server("a", first).next("b"))
                .with(server("b", second));
    }

    private static List<Estimate> run(Study study, long replications) {
        return ENGINE.run(study, Budget.replications(replications)).estimates();
    }

    private static void assertNear(Estimate estimate, double value) {
        Interval interval = estimate.interval();
        assertThat(interval.stderr()).isLessThan(0.12 * value);
        assertThat(interval.estimate()).isCloseTo(value, within(4 * interval.stderr()));
    }

    /** The values of these four tests are those of absorbing Markov chains. */
    @Test
    void theTandemOfGlassermanAndKou() {
        List<Estimate> rows =
                run(NetworkRare.of(tandem(0.1, 0.45, 0.45), Event.CYCLE_QUEUE).levels(11, 24), 300);
        assertNear(rows.get(0), 5.946118581403e-7);
        assertNear(rows.get(1), 4.042995547782e-15);
    }

    @Test
    void theSecondStationOfATandem() {
        Study study =
                NetworkRare.of(tandem(1, 4, 2), Event.CYCLE_QUEUE).station("b").levels(19);
        assertNear(run(study, 200).get(0), 1.271566252833e-6);
    }

    /** Now and then one replication is far the largest and widens the interval, so the precision is that of most seeds. */
    @Test
    void theLargestQueueUpToATime() {
        Study study =
                NetworkRare.of(tandem(1, 2, 2.5), Event.MAX_QUEUE).time(50).levels(24);
        double value = 1.319379366795e-6;
        List<Interval> runs = IntStream.rangeClosed(1, 9)
                .mapToObj(seed -> ENGINE.seed(seed)
                        .run(study, Budget.replications(200))
                        .estimates()
                        .get(0)
                        .interval())
                .toList();
        assertThat(runs).allMatch(run -> Math.abs(run.estimate() - value) < 4 * run.stderr());
        assertThat(runs).filteredOn(run -> run.stderr() < 0.12 * value).hasSizeGreaterThan(4);
    }

    @Test
    void aLevelThatMostPathsPassDoesNotHideARareOne() {
        Study study =
                NetworkRare.of(tandem(1, 2, 2.5), Event.MAX_QUEUE).time(50).levels(0, 24);
        assertNear(run(study, 400).get(1), 1.319379366795e-6);
    }

    /** If the height can read a leader's size from those served with it, this estimate is a third too low. */
    @Test
    void jointServiceUnderASkewedLawAgreesWithPlainPaths() {
        Network network = Network.of(poisson(4, "a"))
                .with(station("a").serveTogether(1000).service(Laws.parse("lognormal(sigma=1,mean=1)")));
        Interval split = run(NetworkRare.of(network, Event.MAX_QUEUE).time(40).levels(80), 600)
                .get(0)
                .interval();
        Interval plain = run(NetworkMaxima.ofQueue(network).time(40).levels(80), 60_000)
                .get(1)
                .interval();
        assertThat(split.stderr()).isLessThan(0.07 * plain.estimate());
        assertThat(split.estimate())
                .isCloseTo(plain.estimate(), within(3.5 * Math.hypot(split.stderr(), plain.stderr())));
    }

    @Test
    void retriesWithinAFanOutAgreeWithPlainPaths() {
        Network network = Network.of(poisson(0.3, "all(try(a, timeout=4, tries=2, cancel=true), b)"))
                .with(server("a", 1))
                .with(station("b").service(Laws.parse("erlang(k=2,mean=1)")));
        Interval split = run(NetworkRare.of(network, Event.MAX_QUEUE).time(30).levels(9), 1000)
                .get(0)
                .interval();
        Interval plain = run(NetworkMaxima.ofQueue(network).time(30).levels(9), 200_000)
                .get(1)
                .interval();
        double stderr = Math.hypot(split.stderr(), plain.stderr());
        assertThat(stderr).isLessThan(0.06 * plain.estimate());
        assertThat(split.estimate()).isCloseTo(plain.estimate(), within(4 * stderr));
    }

    @Test
    void theMeanTimeToARetryStorm() {
        Network storm = Network.of(poisson(0.6, "try(db, timeout=exp(mean=80), tries=2)"))
                .with(server("db", 1).discipline(Discipline.PS));
        assertNear(run(NetworkRare.of(storm, Event.OVERFLOW).levels(40), 250).get(0), 2370864.260416);
    }

    @Test
    void theSojournOfATandemHasItsExactValue() {
        Estimate row = run(NetworkRare.of(tandem(1, 2, 3), Event.SOJOURN).levels(14), 300)
                .get(0);
        double exact = 2 * StrictMath.exp(-14) - StrictMath.exp(-28);
        assertThat(row.exact()).isCloseTo(exact, withinPercentage(1e-4));
        assertNear(row, exact);
    }

    /** Only the redraws of a time given its age can make this likelier, since nothing else happens. */
    @Test
    void aLongDelayIsSplitAsItAges() {
        Network network = Network.of(poisson(0.1, "seq(delay(weibull(shape=2,scale=1)), a)"))
                .with(station("a").servers(QueueModel.UNLIMITED).service(Deterministic.of(1)));
        assertNear(run(NetworkRare.of(network, Event.SOJOURN).levels(5), 250).get(0), StrictMath.exp(-16));
    }

    @Test
    void overflowAtOneStationIsPlainWhereItIsCommon() {
        QueueModel queue = QueueModel.poisson(0.7, Exponential.withMean(1));
        List<Estimate> rows = run(NetworkRare.overflowOf(queue).levels(0, 32), 200);
        assertNear(rows.get(0), 1 / 0.7);
        assertNear(rows.get(1), 1437095.308143);
        assertThat(rows.get(1).exact()).isCloseTo(1437095.308143, withinPercentage(1e-6));
    }

    /** With n present, one of 30 - n users comes at rate 0.02, so the steps up are those of a birth-death process. */
    @Test
    void closedUsersOverflow() {
        Network network = Network.of(source("users")
                        .users(30)
                        .think(Exponential.withMean(50))
                        .calls("a"))
                .with(server("a", 1));
        double step = 0;
        double time = 0;
        for (int present = 0; present <= 20; present++) {
            step = (1 + step) / (0.02 * (30 - present));
            time += step;
        }
        List<Estimate> rows = run(NetworkRare.of(network, Event.OVERFLOW).levels(20, 30), 200);
        assertNear(rows.get(0), time);
        assertThat(rows.get(1).interval().estimate()).isInfinite();
    }

    /** Batches come at three times their rate, so an unbroken wait for one would have a weight of infinite variance. */
    @Test
    void aStrongTiltLeavesAMeanTimePrecise() {
        QueueModel queue = QueueModel.poisson(0.15, Exponential.withMean(1)).with(Batch.fixed(3));
        Estimate row = run(NetworkRare.overflowOf(queue).levels(50), 300).get(0);
        assertNear(row, 1.576813e9);
    }

    /** Nearly all of this probability is that of the slow branch, which pilot runs would hardly ever take. */
    @Test
    void aBranchTooRareToBeWeighedIsRefused() {
        Network network = Network.of(poisson(1, "choice(0.999999:a, 0.000001:b)"))
                .with(server("a", 2))
                .with(server("b", 0.1));
        assertRefused(NetworkRare.of(network, Event.SOJOURN), "a choice of probability 1e-6");
    }

    @Test
    void theBitsAreTheSameOnAnyNumberOfThreads() {
        Study study = NetworkRare.of(tandem(1, 3, 3), Event.OVERFLOW).levels(3, 14);
        Budget budget = Budget.replications(3 * study.chunkSize());
        assertThat(ENGINE.threads(3).run(study, budget).estimates())
                .isEqualTo(ENGINE.threads(1).run(study, budget).estimates());
    }

    @Test
    void aLevelThatTheCapacitiesRuleOutHasProbabilityZero() {
        Network network = Network.of(poisson(1, "a")).with(server("a", 2).capacity(5));
        Interval interval = run(NetworkRare.of(network, Event.CYCLE_QUEUE).levels(5), 10)
                .get(0)
                .interval();
        assertThat(interval).isEqualTo(Interval.certain(0));
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        Network closed = Network.of(source("users").users(3).calls("a")).with(server("a", 1));
        Network rush = Network.of(source("requests")
                        .arrivals(ArrivalProcess.parse("profile(rates=2:0.5,from=0:10)", Laws::parse))
                        .calls("a"))
                .with(server("a", 1));
        Network storm = Network.of(poisson(0.6, "try(a, timeout=30, tries=3)")).with(server("a", 1));
        assertRefused(NetworkRare.of(closed, Event.CYCLE_QUEUE), "closed users");
        assertRefused(NetworkRare.of(rush, Event.OVERFLOW), "period");
        assertRefused(NetworkRare.of(storm, Event.SOJOURN), "storm");
        assertRefused(NetworkRare.of(tandem(1, 2, 1), Event.CYCLE_QUEUE), "load is at least 1");
    }

    private static void assertRefused(NetworkRare study, String cause) {
        assertThatThrownBy(() -> study.levels(20).validate())
                .isInstanceOf(BadArgument.class)
                .hasMessageContaining(cause);
    }
}
