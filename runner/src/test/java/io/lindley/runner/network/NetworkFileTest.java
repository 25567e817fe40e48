package io.lindley.runner.network;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.error.BadInput;
import io.lindley.study.NetworkTransient;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkFileTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/networks/format-1.toml");
    private static final String SMALL = "[source.in]\nrate = 1\ncalls = 'web'\n[station.web]\n";
    private static final int ROUNDS = Integer.getInteger("lindley.fuzz", 1500);
    private static final Pattern TOKEN = Pattern.compile("[\\w.-]+|(?s:.)");
    private static final List<String> ODD = List.of(
            "0",
            "-1",
            "1e400",
            "1e-320",
            "nan",
            "inf",
            "2147483648",
            "0.5",
            "1",
            "true",
            "1979-05-27",
            "()",
            "(",
            ")",
            ",",
            "=",
            ":",
            "'",
            "\"",
            "[",
            "]",
            "{",
            "}",
            "\n",
            ".",
            "%",
            "\\",
            "\u00e9",
            "\u0000",
            " ",
            "fail",
            "seq",
            "seq()",
            "all",
            "try");

    private static Network read(String text, String... changes) {
        return NetworkFile.parse("net.toml", text)
                .network(Laws::parse, Stream.of(changes).map(Change::parse).toList(), Laws::parse);
    }

    @Test
    void theStoredFileOfFormatOneMeansWhatItDid() throws IOException {
        Network expected = Network.of(
                        source("shoppers")
                                .arrivals(ArrivalProcess.mmpp(new double[] {40, 4}, new double[] {10, 60}))
                                .batch(Batch.parse("geometric(mean=2)"))
                                .calls(Calls.attempt(Calls.visit("web"))
                                        .timeout(0.5)
                                        .tries(2)
                                        .backoff(Exponential.withMean(0.1))
                                        .growth(2)
                                        .budget(0.1, 5)
                                        .cancelling()),
                        source("robots")
                                .arrivals(Exponential.withRate(0.1))
                                .batch(Batch.parse("det(value=3)"))
                                .calls(Calls.first(Calls.choice(0.01, Calls.FAIL), Calls.visit("db.main"))),
                        source("clerks")
                                .users(20)
                                .think(Deterministic.of(5))
                                .calls(Calls.seq(
                                        Calls.visit("mail"),
                                        Calls.delay(1),
                                        Calls.visit("db.main").service(Deterministic.of(0.25)))))
                .with(station("web")
                        .servers(QueueModel.UNLIMITED)
                        .service(Deterministic.of(0.004))
                        .calls(Calls.all(
                                Calls.any(Calls.visit("db.main"), Calls.seq(Calls.delay(0.05), Calls.visit("db.main"))),
                                Calls.spread(Calls.visit("shard")).to(3).need(2))))
                .with(station("db.main")
                        .servers(Schedule.parse("schedule(counts=2:5,from=0:8,period=24)"))
                        .discipline(Discipline.parse("priority"))
                        .capacity(50)
                        .blockWhenFull()
                        .patience(Deterministic.of(2))
                        .service("shoppers", Exponential.withMean(0.01))
                        .service("clerks", Deterministic.of(0.05)))
                .with(station("shard")
                        .replicas(10)
                        .dispatch(Dispatch.parse("shortest(d=2)"))
                        .discipline(Discipline.PS)
                        .speeds(1, 0.9)
                        .pauses(Exponential.withMean(60), Deterministic.of(0.1))
                        .service(Pareto.withMean(2.5, 0.01)))
                .with(station("mail")
                        .serveTogether(4)
                        .service(Deterministic.of(0.5))
                        .next("clerks", Calls.visit("shard")));
        assertThat(read(Files.readString(FORMAT_1))).isEqualTo(expected);
        assertThat(read(expected.toString())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sevrers = 2                     | line 5: station.web has no key 'sevrers'; did you mean 'servers'?
            servers = 2.5                   | line 5: station.web.servers: must be a whole number
            servers = [1, 2]                | line 5: station.web.servers: it takes a number or text
            service = exp(mean=1)           | line 5: not valid TOML
            service = 'epx(mean=1)'         | did you mean 'exp'?
            next = 'wbe'                    | line 5: station.web.next: there is no station 'wbe'; did you mean 'web'?
            service.in = 1~service.inn = 2  | line 6: station.web.service: there is no source 'inn'; did you mean 'in'?
            up = 3                          | line 4: station.web.down: pauses need both
            when-full = 'blok'              | did you mean 'block'?
            next = 'web'                    | line 4: station.web: a visit here can go round a loop for ever
            [stations.db]                   | line 5: there is no key 'stations' at the top; did you mean 'station'?
            [station.db.main]               | a name with a dot in it needs quotes
            [station.'a,b']                 | line 5: station.a,b: 'a,b' is no name
            [source.more]~arrivals = 40     | line 6: source.more.arrivals: a number could be a rate or a gap
            [source.more]~calls = 'web'     | line 5: source.more: give either arrivals
            """)
    void aFaultHasItsLineAndItsCause(String lines, String message) {
        assertThatThrownBy(() -> read(SMALL + lines.replace('~', '\n')))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("net.toml, line ")
                .hasMessageContaining(message);
    }

    @Test
    void aQuestionAboutAFileCanBeSentToAnotherMachine() throws IOException, ClassNotFoundException {
        Study study = NetworkTransient.of(read(Files.readString(FORMAT_1))).times(1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(study);
        }
        Study copy = (Study) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(Engine.local().run(copy, Budget.replications(100)).estimates())
                .isEqualTo(Engine.local().run(study, Budget.replications(100)).estimates());
    }

    @Test
    void aLaterFormatIsRefusedBeforeItsKeys() {
        assertThatThrownBy(() -> read("format = 2\n" + SMALL + "colour = 1")).hasMessageContaining("later release");
    }

    @Test
    void inputPastALimitIsRefused() {
        String stations = IntStream.range(0, 10_000)
                .mapToObj(i -> "[station.s" + i + "]\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> read(SMALL + stations)).hasMessageContaining("10001 stations, and the limit is 10000");
        assertThatThrownBy(() -> read("#".repeat(5 << 20))).hasMessageContaining("at most 4 MiB");
        assertThatThrownBy(() -> read(SMALL + "next = '" + "seq(".repeat(5000) + "fail" + ")".repeat(5000) + "'"))
                .hasMessageContaining("nested more than 128");
        assertThatThrownBy(() -> read(SMALL + "speed = " + "[".repeat(20_000))).isInstanceOf(BadInput.class);
    }

    @Test
    void aChangeIsTheSameAsAnEditOfTheFile() {
        assertThat(read(
                        SMALL + "service.in = 2",
                        "web.service=1ms",
                        "station.web.servers=4",
                        "in.arrivals=det(value=3)"))
                .isEqualTo(
                        read(SMALL.replace("rate = 1", "arrivals = 'det(value=3)'") + "service = 0.001\nservers = 4"));
        assertThat(read(SMALL + "service = 2", "web.service.in=3")).isEqualTo(read(SMALL + "service.in = 3"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wbe.servers=2 | did you mean 'web'?
            web.srvers=2  | did you mean 'servers'?
            web.servers=0 | web.servers:
            in.calls=db   | in.calls: there is no station 'db'
            web.servers   | has no value
            servers=2     | as in web.servers=8
            """)
    void aBadChangeIsTheFaultOfTheFlag(String change, String message) {
        assertThatThrownBy(() -> read(SMALL, change))
                .isInstanceOf(BadArgument.class)
                .hasMessageStartingWith("set: ")
                .hasMessageContaining(message);
    }

    /** Drops, replaces or adds one to three tokens. */
    private static String damaged(String text, Random random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            List<String> from = random.nextBoolean() ? ODD : tokens;
            String other = from.get(random.nextInt(from.size()));
            int at = random.nextInt(tokens.size());
            tokens.set(at, List.of("", other, other, other + tokens.get(at)).get(random.nextInt(4)));
        }
        return String.join("", tokens);
    }

    @Test
    void aDamagedFileIsRefusedClearlyOrReadsBackEqual() throws IOException {
        String whole = Files.readString(FORMAT_1);
        Random random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = damaged(whole, random);
            Network network;
            try {
                network = read(text);
            } catch (BadInput refusal) {
                assertThat(refusal.getMessage())
                        .as(text)
                        .matches("net\\.toml, line \\d+: .+")
                        .doesNotContain("java.", "null");
                continue;
            }
            assertThat(read(network.toString())).as(text).isEqualTo(network);
            accepted++;
        }
        assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS / 2);
    }

    @Test
    void aDamagedExpressionIsRefusedClearlyOrReadsBackEqual() throws IOException {
        List<Calls> whole = read(Files.readString(FORMAT_1)).expressions().toList();
        Random random = new Random(2);
        int accepted = 0;
        for (int round = 0; round < 10 * ROUNDS; round++) {
            String text = damaged(whole.get(random.nextInt(whole.size())).toString(), random);
            Calls calls;
            try {
                calls = Calls.parse(text);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).as(text).isNotInstanceOf(NumberFormatException.class);
                assertThat(refusal.getMessage()).as(text).isNotBlank().doesNotContain("java.", "null");
                continue;
            }
            assertThat(Calls.parse(calls.toString())).as(text).isEqualTo(calls);
            accepted++;
        }
        assertThat(accepted).isGreaterThan(ROUNDS);
    }
}
