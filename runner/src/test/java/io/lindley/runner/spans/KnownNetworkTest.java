package io.lindley.runner.spans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.network.Network;
import io.lindley.runner.cli.Outcome;
import io.lindley.runner.network.NetworkFile;
import io.lindley.runner.spans.Export.Format;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Stationary.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traces that are drawn from a known network give that network back. */
class KnownNetworkTest {
    private static final String SHOP =
            """
            [source.web]
            arrivals = "exp(rate=40)"
            calls = "web"
            [station.web]
            servers = "inf"
            service = "exp(mean=4ms)"
            calls = "seq(auth, all(search, ads), choice(0.3:db), any(mail, delay(0)))"
            [station.search]
            servers = "inf"
            service = "exp(mean=5ms)"
            calls = "choice(0.6:cache, 0.4:seq(db, db))"
            """ + leaf("auth", 2) + leaf("ads", 12) + leaf("db", 6) + leaf("cache", 1) + leaf("mail", 30);

    /** How far each service's clock is ahead, in microseconds. */
    private static final Map<String, Integer> SKEW =
            Map.of("auth", 30_000, "search", -45_000, "ads", 7_000, "db", -3_000, "cache", 200_000, "mail", -60_000);

    @TempDir
    static Path folder;

    private static Map<String, Double> truth = Map.of();

    private final Export export = new Export();
    private final Random random = new Random(5);
    private boolean clients;
    private boolean skewed;

    private static String leaf(String name, int milliseconds) {
        return "[station." + name + "]\nservers = \"inf\"\nservice = \"exp(mean=" + milliseconds + "ms)\"\n";
    }

    @BeforeAll
    static void simulateTheTruth() throws IOException {
        truth = figures(Files.writeString(folder.resolve("truth.toml"), SHOP), 3000);
    }

    static Network read(Path network) {
        return NetworkFile.read(network, warning -> fail(warning)).network(Laws::parse);
    }

    /** The mean, the p99 and each station's visit rate. */
    static Map<String, Double> figures(Path network, int replications) {
        Map<String, Double> figures = new TreeMap<>();
        var study = NetworkStationary.of(read(network))
                .only(Quantity.SOJOURN, Quantity.FLOW)
                .moments(1)
                .quantiles(0.99);
        for (Estimate each :
                Engine.local().run(study, Budget.replications(replications)).estimates()) {
            if (each.row().quantity().matches("sojourn.*|throughput")) {
                figures.put(each.row().toString(), each.value());
            }
        }
        return figures;
    }

    @ParameterizedTest
    @CsvSource({
        "JAEGER,true,true",
        "ZIPKIN,true,true",
        "OTLP,true,true",
        "JAEGER,false,true",
        "ZIPKIN,false,false",
    })
    void shuffledTracesGiveTheNetworkBack(Format format, boolean withClients, boolean withSkew) throws IOException {
        clients = withClients;
        skewed = withSkew;
        double now = 0;
        for (int i = 0; i < 2500; i++) {
            now += draw(25);
            int web = export.trace();
            export.span(web, 0, "web", "GET /", "server", now, serveWeb(web, now));
        }
        Path network = model(format);
        assertThat(Files.readString(network))
                .containsPattern(
                        "calls = \"seq\\(auth, all\\((search, ads|ads, search)\\), choice\\(0\\.[23]\\d*:db\\),"
                                + " any\\(mail, delay\\(0\\)\\)\\)\"")
                .contains(":seq(db, db)");
        Map<String, Double> figures = figures(network, 3000);
        assertThat(figures).hasSizeGreaterThan(9).containsOnlyKeys(truth.keySet());
        truth.forEach((row, value) -> assertThat(figures.get(row)).as(row).isCloseTo(value, withinPercentage(10)));
    }

    /** With no client spans, the clock of a is ahead by a fixed time, or each clock is off anew in each trace. */
    @ParameterizedTest
    @CsvSource({"0,0", "2000,0", "50000,0", "0,50000"})
    void orderIsFoundWhateverTheClocks(int ahead, int jitter) throws IOException {
        for (int i = 0; i < 280; i++) {
            int web = export.trace();
            double[] at = {i * 1e5 + draw(1), draw(5), draw(5), draw(5), draw(10), draw(20)};
            Arrays.parallelPrefix(at, Double::sum);
            double lengthOfF = draw(30);
            for (int call = 0; call < 6; call++) {
                double off = (call == 0 ? ahead : 0) + jitter * (random.nextDouble() - 0.5);
                double start = call < 5 ? at[call] : at[3];
                double end = call < 5 ? at[call + 1] : start + lengthOfF;
                export.span(
                        export.id(), web, "abcdef".substring(call, call + 1), "get", "server", start + off, end + off);
            }
            export.span(web, 0, "web", "GET /", "server", i * 1e5, Math.max(at[5], at[3] + lengthOfF));
        }
        // Clocks that jitter hide which call comes first, which changes no latency.
        assertThat(Files.readString(model(Format.OTLP)))
                .containsPattern(
                        jitter == 0
                                ? "seq\\(a, b, c, all\\((seq\\(d, e\\), f|f, seq\\(d, e\\))\\)\\)"
                                : "all\\((seq\\([de], [de]\\), f|f, seq\\([de], [de]\\))\\)");
    }

    @Test
    void spansThatAreSlowTogetherKeepTheirTail() throws IOException {
        for (int i = 0; i < 1500; i++) {
            double slowness = random.nextDouble() < 0.1 ? 8 : 1;
            int web = export.trace();
            double now = i * 1e5;
            for (String service : new String[] {"a", "b", "c", "d", "e"}) {
                double end = now + slowness * (1000 + draw(1));
                export.span(export.id(), web, service, "get", "server", now, end);
                now = end;
            }
            export.span(web, 0, "web", "GET /", "server", i * 1e5, now);
        }
        Path network = model(Format.ZIPKIN);
        assertThat(network).content().contains("bands of latency");
        // The slowest tenth take 8 (5 + G) ms, where G is gamma of shape 5, whose ninth decile is 7.99.
        assertThat(figures(network, 3000).get("sojourn_quantile{p=0.99}")).isCloseTo(0.1039, withinPercentage(10));
    }

    private Path model(Format format) throws IOException {
        Path traces = Files.writeString(folder.resolve("traces.json"), export.text(format));
        Path network = folder.resolve("model.toml");
        Outcome outcome = Outcome.of("model", traces.toString(), "--output", network.toString());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return network;
    }

    private double draw(double meanMilliseconds) {
        return 1000 * meanMilliseconds * random.nextExponential();
    }

    private double serveWeb(int web, double start) {
        double now = leafCall(web, "web", "auth", start + draw(4), 2);
        int search = export.id();
        now = Math.max(
                call(web, "web", search, "search", now, from -> serveSearch(search, from)),
                leafCall(web, "web", "ads", now, 12));
        now = random.nextDouble() < 0.3 ? leafCall(web, "web", "db", now, 6) : now;
        leafCall(web, "web", "mail", now, 30);
        return now;
    }

    private double serveSearch(int search, double start) {
        double now = start + draw(5);
        return random.nextDouble() < 0.6
                ? leafCall(search, "search", "cache", now, 1)
                : leafCall(search, "search", "db", leafCall(search, "search", "db", now, 6), 6);
    }

    private double leafCall(int parent, String caller, String callee, double start, double mean) {
        return call(parent, caller, export.id(), callee, start, from -> from + draw(mean));
    }

    private double call(int parent, String caller, int id, String callee, double start, DoubleUnaryOperator serve) {
        double end = serve.applyAsDouble(start);
        int above = clients
                ? export.span(export.id(), parent, caller, callee, "client", start + skew(caller), end + skew(caller))
                : parent;
        export.span(id, above, callee, "get", "server", start + skew(callee), end + skew(callee));
        return end;
    }

    private int skew(String service) {
        return skewed ? SKEW.getOrDefault(service, 0) : 0;
    }
}
