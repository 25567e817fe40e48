package io.lindley.internal.theory.network;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.base.errors.Unreliable;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.study.NetworkStationary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkTheoryTest {
    private static final Row MEAN = Row.of("sojourn_moment").at("k", 1);
    private static final Row THROUGHPUT = Row.of("throughput");

    private static Distribution exp(double mean) {
        return Exponential.withMean(mean);
    }

    private static SourceModel open(String name, double rate, String calls) {
        return source(name).arrivals(Exponential.withRate(rate)).calls(calls);
    }

    private static StationModel shared(String name, String law) {
        return station(name).discipline(Discipline.PS).service(Laws.parse(law));
    }

    private static Row at(String quantity, String station) {
        return Row.of(quantity).at("station", station);
    }

    private static void assertExact(Network network, Row row, double value) {
        assertThat(new NetworkTheory(network).exact(row)).as(row.toString()).isCloseTo(value, withinPercentage(1e-7));
    }

    @Test
    void aTandemHasTheLawOfASumOfExponentials() {
        Network network = Network.of(open("in", 1, "a"))
                .with(station("a").service(exp(0.5)).next("b"))
                .with(station("b").service(exp(0.8)).next("c"))
                .with(station("c").service(exp(0.4)));
        assertExact(network, MEAN, 17.0 / 3);
        assertExact(network, MEAN.at("k", 2), 49.55555555556);
        assertExact(network, Row.of("sojourn_tail").at("x", 12), 0.07965317126822);
        assertExact(network, Row.of("sojourn_tail").at("x", 1000), 1.6 * Math.exp(-250));
        assertExact(network, Row.of("sojourn_quantile").at("p", 0.99), 20.30069465059);
        assertThat(new NetworkTheory(network.with(
                                station("b").service(exp(0.8)).servers(2).next("c")))
                        .exact(MEAN.at("k", 2)))
                .isNaN();
    }

    @Test
    void jacksonWithFeedback() {
        Network network = Network.of(open("in", 1, "choice(0.75:front, 0.25:disk)"))
                .with(station("front").service(exp(0.4)).next("choice(0.5:cpu, 0.2:disk)"))
                .with(station("cpu").servers(2).service(exp(1.1)).next("choice(0.3:front, 0.2:cpu)"))
                .with(station("disk").service(exp(0.9)).next("choice(0.4:front, 0.3:cpu)"));
        assertExact(network, MEAN, 3.252314007617);
        assertExact(network, at("queue_moment", "cpu").at("k", 1), 1.462861365225);
        assertExact(network, at("queue_pmf", "front").at("n", 2), 0.1236657766788);
        assertExact(network, at("utilisation", "cpu"), 0.5277288732394);
        assertExact(network, at("throughput", "disk"), 0.4973591549296);
        assertExact(network, MEAN.at("station", "disk"), 1.629322709163);
    }

    @Test
    void symmetricStationsWithALawForEachSource() {
        Network network = Network.of(open("browse", 2, "cpu"), open("report", 0.25, "seq(cpu, store, link)"))
                .with(shared("cpu", "lognormal(sigma=1,mean=0.15)")
                        .service("report", Laws.parse("pareto(shape=2.8,mean=0.8)"))
                        .next("choice(0.4:store)")
                        .next("report", Calls.visit("link")))
                .with(shared("store", "weibull(shape=0.6,mean=0.5)").discipline(Discipline.LIFO))
                .with(station("link").servers(QueueModel.UNLIMITED).service(Laws.parse("lomax(shape=3,mean=2)")));
        assertExact(network, MEAN, 1.380116959064);
        assertExact(network, MEAN.at("source", "report"), 6.652631578947);
        assertExact(network, at("queue_pmf", "cpu").at("n", 2), 0.125);
        assertExact(network, at("queue_moment", "link").at("k", 2), 2);
    }

    private static Network terminals(int users, double think) {
        return Network.of(source("terminals").users(users).think(exp(think)).calls("cpu"))
                .with(shared("cpu", "hyperexp(mean=0.12,scv=4)").next("choice(0.5:fast, 0.3:slow)"))
                .with(station("fast").service(exp(0.2)).next("cpu"))
                .with(station("slow").service(exp(0.45)).next("cpu"));
    }

    @Test
    void closedAndMixed() {
        assertExact(terminals(15, 10), THROUGHPUT, 1.059889877346);
        assertExact(terminals(15, 10), MEAN, 4.152413680528);
        assertExact(terminals(15, 10), at("queue_pmf", "cpu").at("n", 1), 0.2508240316716);
        Network mixed = Network.of(
                        open("web", 1.5, "app"),
                        source("staff").users(6).think(exp(3)).calls("seq(app, db)"))
                .with(shared("app", "lognormal(sigma=0.8,mean=0.2)")
                        .service("staff", Laws.parse("uniform(min=0.1,max=0.5)"))
                        .next("choice(0.5:db)"))
                .with(station("db").service(exp(0.25)));
        assertExact(mixed, MEAN.at("source", "web"), 0.8906298637593);
        assertExact(mixed, MEAN.at("source", "staff"), 1.604834430328);
        assertExact(mixed, THROUGHPUT.at("source", "staff"), 1.302978443803);
        assertExact(mixed, at("queue_moment", "db").at("k", 1), 1.596960387821);
    }

    /** The recursion is that of Reiser and Lavenberg (1980). */
    @Test
    void thousandsOfUsersAgreeWithMeanValueAnalysis() {
        double[] demands = {0.6, 0.5, 0.675};
        double[] queues = new double[3];
        double rate = 0;
        for (int users = 1; users <= 20_000; users++) {
            Arrays.setAll(queues, i -> demands[i] * (1 + queues[i]));
            double current = users / (13_400 + Arrays.stream(queues).sum());
            Arrays.setAll(queues, i -> current * queues[i]);
            rate = current;
        }
        assertExact(terminals(20_000, 13_400), THROUGHPUT, rate);
        assertExact(terminals(20_000, 13_400), at("queue_moment", "slow").at("k", 1), queues[2]);
        assertThatThrownBy(() -> new NetworkTheory(terminals(1_000_000, 1)).exact(MEAN))
                .isInstanceOf(Unreliable.class);
    }

    /** A machine-repair model is a birth and death process. Mean value analysis loses its digits on this one. */
    @Test
    void manyServersKeepTheirDigits() {
        Network network = Network.of(
                        source("machines").users(3000).think(exp(10)).calls("shop"))
                .with(station("shop").servers(280).service(exp(1)));
        double weight = 1;
        double total = 1;
        double sum = 0;
        for (int n = 1; n <= 3000; n++) {
            weight *= (3001 - n) / 10.0 / Math.min(n, 280);
            total += weight;
            sum += weight * n * n;
        }
        assertExact(network, at("queue_moment", "shop").at("k", 2), sum / total);
    }

    static Stream<Network> simulated() {
        return Stream.of(
                Network.of(
                                open("web", 0.4, "first(seq(a, choice(0.3:fail)), seq(delay(1), b, choice(0.5:fail)))"),
                                open("feed", 0.2, "seq(c, a(service=det(value=0.5)))"),
                                source("staff").users(3).think(exp(4)).calls("seq(a, d, choice(0.2:fail), b)"),
                                source("jobs").users(2).calls("seq(c, d)"))
                        .with(shared("a", "uniform(min=0,max=2)").servers(2).speeds(1, 0.8, 1.1))
                        .with(station("b").replicas(3).service(exp(1.5)).next("choice(0.2:b, 0.1:fail, 0.2:d)"))
                        .with(shared("c", "erlang(k=3,mean=0.6)").discipline(Discipline.symmetricGeometric(0.5)))
                        .with(station("d").servers(QueueModel.UNLIMITED).service(Deterministic.of(1))),
                Network.of(open("one", 0.5, "seq(a, b)"), open("other", 0.5, "seq(a, b)"))
                        .with(station("a").servers(3).service(exp(2)))
                        .with(station("b").service(exp(0.5))));
    }

    /** Of some 200 rows, each may miss by 4.5 standard errors. */
    @ParameterizedTest
    @MethodSource("simulated")
    void everyExactValueAgreesWithTheSimulator(Network network) {
        NetworkStationary study =
                NetworkStationary.of(network).maxN(2).levels(5).quantiles(0.9);
        Report report = Engine.local().run(study, Budget.replications((long) (4e6 / study.cost())));
        List<Estimate> known = report.estimates().stream()
                .filter(row -> !Double.isNaN(row.exact()))
                .toList();
        assertThat(known.size()).isGreaterThan(report.estimates().size() * 3 / 4);
        for (Estimate row : known) {
            double error = row.exact() == row.value() ? 0 : row.interval().stderr();
            assertThat(row.value()).as(row.row().toString()).isCloseTo(row.exact(), within(4.5 * error + 1e-12));
        }
    }

    static Stream<Network> ungranted() {
        StationModel a = station("a").service(exp(1));
        Network plain = Network.of(open("in", 0.2, "a")).with(a);
        return Stream.of(
                        Stream.of(
                                        a.capacity(9),
                                        a.patience(exp(1)),
                                        a.calls("delay(1)"),
                                        a.pauses(exp(9), exp(1)),
                                        a.serveTogether(2),
                                        a.servers(Schedule.parse("schedule(counts=1:2,from=0:9,period=10)")),
                                        a.replicas(2).dispatch(Dispatch.SHORTEST),
                                        a.servers(2).dispatch(Dispatch.ROUND_ROBIN),
                                        a.discipline(Discipline.SJF),
                                        a.service(Deterministic.of(1)),
                                        a.service(Deterministic.of(1))
                                                .servers(2)
                                                .discipline(Discipline.LIFO),
                                        a.service(exp(5)),
                                        a.next("a"))
                                .map(plain::with),
                        Stream.of(
                                        "all(a, a)",
                                        "try(a, timeout=1)",
                                        "spread(a)",
                                        "a(calls=delay(1))",
                                        "seq(a, a(service=exp(mean=2)))")
                                .map(calls -> plain.with(open("in", 0.2, calls))),
                        Stream.of(
                                plain.with(open("in", 0.2, "a").batch(Batch.fixed(2))),
                                plain.with(open("in", 0.2, "a").arrivals(Deterministic.of(5))),
                                plain.with(source("in")
                                                .users(2)
                                                .think(Deterministic.of(1))
                                                .calls("a"))
                                        .with(shared("a", "det(value=1)"))))
                .flatMap(networks -> networks);
    }

    @ParameterizedTest
    @MethodSource("ungranted")
    void aPartThatWasNotGrantedGivesNoValue(Network network) {
        network.validate();
        assertThat(new NetworkTheory(network).exact(THROUGHPUT)).isNaN();
    }

    @Test
    void anOverloadIsRefusedAndAStormIsForeseen() {
        Network network = Network.of(open("in", 1, "try(db, timeout=30, tries=4)"))
                .with(station("db").service(exp(0.3)));
        assertThatThrownBy(NetworkStationary.of(network.withTraffic(4))::validate)
                .hasMessageContaining("station.db: its load is at least 1.2,");
        assertThat(Engine.local()
                        .run(NetworkStationary.of(network), Budget.replications(1000))
                        .warnings()
                        .toString())
                .contains("station db at a load of 1.2,");
    }

    @Test
    void usersWhoCannotChangeTheirOrderHaveNoProductForm() {
        StationModel first = station("s").service(exp(1));
        StationModel second = station("t").service(exp(1));
        Network stack = Network.of(source("a").users(3).calls("s")).with(first.discipline(Discipline.LIFO));
        assertThat(new NetworkTheory(stack).exact(MEAN)).isNaN();
        assertExact(stack.with(first), MEAN, 3);

        SourceModel one = source("a").users(2).calls("seq(s,t)");
        SourceModel other = source("b").users(2).calls("seq(s,t)");
        Network file = Network.of(List.of(one, other), List.of(first, second));
        assertThat(new NetworkTheory(file).exact(THROUGHPUT)).isNaN();
        assertExact(file.with(second.discipline(Discipline.PS)), THROUGHPUT, 0.8);
    }
}
