package io.lindley.runner.spans;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.runner.cli.Outcome;
import io.lindley.runner.spans.Export.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The traps of each format, unusual shapes of trace, and bad input. */
class ModelCommandTest {
    @TempDir
    Path folder;

    private final Export export = new Export();

    private Path write(String json) throws IOException {
        return Files.writeString(folder.resolve("traces.json"), json.replace('\'', '"'));
    }

    /** The file that the command writes, which must read back. */
    private String model(Path traces, String flags) throws IOException {
        Path network = folder.resolve("model.toml");
        Outcome outcome = Outcome.of("model " + flags, traces.toString(), "--output", network.toString());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(KnownNetworkTest.read(network).stations()).isNotEmpty();
        return Files.readString(network);
    }

    private String model(String json) throws IOException {
        return model(write(json), "--seed 1");
    }

    @Test
    void zipkinsSharedSpanIsOneCallAndAnUntracedCalleeIsAStation() throws IOException {
        assertThat(model("""
                        [{'traceId':'a','id':'1','kind':'SERVER','timestamp':70000,'duration':10000,'localEndpoint':{'serviceName':'web'}},
                         {'traceId':'a','id':'2','parentId':'1','kind':'SERVER','shared':true,'timestamp':5000,'duration':5000,'localEndpoint':{'serviceName':'api'}},
                         {'traceId':'a','id':'2','parentId':'1','kind':'CLIENT','timestamp':71000,'duration':6000,'localEndpoint':{'serviceName':'web'}},
                         {'traceId':'a','id':'2','parentId':'1','kind':'CLIENT','localEndpoint':{'serviceName':'web'}},
                         {'traceId':'a','id':'3','parentId':'2','kind':'CLIENT','timestamp':6000,'duration':2000,'localEndpoint':{'serviceName':'api'},'remoteEndpoint':{'serviceName':'mysql'}}]
                        """))
                .containsSubsequence(
                        "no rate can be measured",
                        "[station.web]",
                        "det(value=4ms)",
                        "calls = \"seq(delay(det(value=1ms)), api)\"",
                        "[station.api]",
                        "det(value=3ms)",
                        "calls = \"mysql\"",
                        "[station.mysql]",
                        "det(value=2ms)");
    }

    @Test
    void jaegerStatesItsSamplingAndWhatFollows() throws IOException {
        String trace = """
                {'spans':[{'traceID':'T','spanID':'1','startTime':S000000,'duration':9000,'processID':'p1','references':[{'refType':'CHILD_OF','traceID':'ff','spanID':'2'}],
                           'tags':[{'key':'sampler.type','value':'probabilistic'},{'key':'sampler.param','value':0.25}]},
                          {'traceID':'T','spanID':'2','startTime':S001000,'duration':2000,'process':{'serviceName':'mail'},
                           'references':[{'refType':'FOLLOWS_FROM','traceID':'T','spanID':'1'}]}],
                 'processes':{'p1':{'serviceName':'web'}}}
                """;
        String both = trace.replace("'T'", "'a'").replace(":S", ":1")
                + trace.replace("'T'", "'b'").replace(":S", ":3");
        assertThat(model(both)).contains("exp(rate=2)", "det(value=9ms)", "calls = \"any(mail, delay(0))\"");
        assertThat(model(write(both), "--sampled 1%")).contains("exp(rate=50)");
    }

    @Test
    void temposOtlpHasIdsInBase64AndExactNanoseconds() throws IOException {
        assertThat(model("""
                        {'batches':[{'resource':{'attributes':[{'key':'service.name','value':{'stringValue':'web'}}]},'scopeSpans':[{'spans':[
                          {'traceId':'AAAAAAAAAAAAAAAAAAAAqw==','spanId':'AAAAAAAAAAE=','parentSpanId':'0000000000000000','kind':'SPAN_KIND_SERVER',
                           'traceState':'ot=th:c','startTimeUnixNano':'1700000000000000001','endTimeUnixNano':1700000000000000101},
                          {'traceId':'AB','spanId':'02','parentSpanId':'01','kind':'SPAN_KIND_CLIENT','attributes':[{'key':'db.system','value':{'stringValue':'redis'}}],
                           'startTimeUnixNano':'1700000000000000011','endTimeUnixNano':'1700000000000000041'},
                          {'traceId':'ac','spanId':'01','traceState':'ot=th:c','startTimeUnixNano':'1700000001000000001','endTimeUnixNano':'1700000001000000071'}]}]}]}
                        """))
                .contains("exp(rate=4)", "calls = \"choice(0.5:redis)\"", "det(value=" + FittedLaw.text(70e-9) + ")")
                .doesNotContain("Warning: spans", "Warning: traces");
    }

    @Test
    void namesStayTextAndDistinct() throws IOException {
        int root = export.span(export.trace(), 0, "a.b", "x\\n[station.evil]\\u001b", "server", 0, 9000);
        int at = 0;
        for (String service : new String[] {"a_b", "fail", "seq", "007", "cafe\\u0301", "q\\\"(\\n"}) {
            export.span(export.id(), root, service, "get", "server", at, at + 1000);
            at += 1000;
        }
        assertThat(model(export.text(Format.OTLP)))
                .contains("calls = \"seq(a_b, fail_2, seq, 007, caf_, q__)\"", "[station.a_b_2]")
                .doesNotContain("\n[station.evil]", "\033");
    }

    @Test
    void eachKindOfRootIsASourceWithItsOwnLaws() throws IOException {
        for (int i = 0; i < 8; i++) {
            boolean buys = i % 4 == 0;
            int root = export.span(
                    export.trace(), 0, "web", buys ? "buy" : "GET /item/" + i, "server", i * 1e6, i * 1e6 + 9000);
            export.span(export.id(), root, "db", "read", "server", i * 1e6, i * 1e6 + 1000);
            if (buys) {
                export.span(export.id(), root, "db", "write", "server", i * 1e6 + 1000, i * 1e6 + 6000);
            }
        }
        assertThat(model(export.text(Format.JAEGER)))
                .containsSubsequence("[source.web_GET__item__id_]", "rate=0.75", "[source.web_buy]", "rate=0.25")
                .contains("service.web_buy = \"det(value=3ms)\"", "\"seq(db, db(service=det(value=5ms)))\"");
    }

    @Test
    void aLongLoopARecursionAndAPoolOfWorkersKeepTheirVisits() throws IOException {
        for (int i = 0; i < 200; i++) {
            double start = i * 1e6;
            int root = export.span(export.trace(), 0, "web", "list", "server", start, start + 900_000);
            for (int row = 0; row <= i; row++) {
                export.span(export.id(), root, "db", "row", "server", start + row * 1000, start + row * 1000 + 900);
            }
            for (int job = 0; job < 6; job++) {
                double from = start + 300_000 + job * 1000;
                export.span(export.id(), root, "route", "find", "server", from, from + 1900);
            }
            int parent = root;
            for (int depth = 0; depth < 3; depth++) {
                String name = depth == 0 ? "top" : "walk";
                parent = export.span(
                        export.id(), parent, "tree", name, "server", start + 4e5, start + 4.1e5 - 1000 * depth);
            }
        }
        assertThat(model(export.text(Format.ZIPKIN)))
                .contains("all(seq(route, route, route), seq(route, route, route))");
        var rates = KnownNetworkTest.figures(folder.resolve("model.toml"), 500);
        assertThat(rates.get("throughput{station=db}")).isBetween(95.0, 106.0);
        assertThat(rates.get("throughput{station=tree}")).isBetween(2.8, 3.2);
    }

    @Test
    void aSpanWithoutItsParentStillLoadsItsService() throws IOException {
        export.span(export.trace(), 0, "web", "get", "server", 0, 9000);
        export.span(export.id(), 77, "db", "get", "server", 1000, 2000);
        assertThat(model(export.text(Format.ZIPKIN))).contains("any(db, delay(0))\"", "spans without their parent");
    }

    @Test
    void foldersArchivesEncodingsAndCopiesGiveTheSameNetwork() throws IOException {
        int root = export.span(export.trace(), 0, "web", "get", "server", 0, 9000);
        export.span(export.id(), root, "db", "get", "server", 1000, 2000);
        String json = export.text(Format.OTLP);
        String plain = model(json);
        Path exports = Files.createDirectories(folder.resolve("exports/monday"));
        Files.writeString(exports.resolve("a.JSONL"), "\uFEFF" + json.replace("\n", "\r\n"), UTF_16LE);
        assertThat(model(folder.resolve("exports"), "--seed 1")).isEqualTo(plain);
        Path archive = exports.resolve("b.tar.gz");
        try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
            for (String line : json.lines().toList()) {
                TarArchiveEntry entry = new TarArchiveEntry("x/" + line.hashCode() + ".json");
                entry.setSize(line.length());
                tar.putArchiveEntry(entry);
                tar.write(line.getBytes(UTF_8));
                tar.closeArchiveEntry();
            }
        }
        assertThat(model(archive, "--seed 1")).isEqualTo(plain);
        assertThat(model(exports, "--seed 1"))
                .contains("repeated spans, counted once: 2")
                .endsWith(plain.substring(plain.indexOf("[source.")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,size                                                       | line 1, column 5: this is not Jaeger's JSON
            {'data':[]}                                                     | has no spans in
            [{'traceId':'a','id':'1'                                        | the JSON is cut short
            [{'traceId':'a','id':'1'}]                                      | no trace has a root span with a start
            [{'id':'1','timestamp':1,'duration':1}]                         | a span has no trace id
            [{'traceId':'a','id':'1','binaryAnnotations':[]}]               | Zipkin's v1
            [{'traceId':'a','id':'1','timestamp':'noon'}]                   | "noon", which is no time in microseconds
            [{'traceId':'a','id':'1','timestamp':1700000000000000000}]      | which is no time in microseconds
            """)
    void badInputIsRefusedWithItsCauseAndNothingIsLost(String json, String cause) throws IOException {
        Path network = Files.writeString(folder.resolve("model.toml"), "mine");
        Outcome outcome = Outcome.of("model", write(json).toString(), "--output", network.toString());
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
        assertThat(network).hasContent("mine");
    }

    @Test
    void limitsAndAnOutputAmongTheInputsAreRefused() throws IOException {
        int parent = export.span(export.trace(), 0, "web", "get", "server", 0, 9000);
        for (int i = 0; i < TraceTree.DEEPEST; i++) {
            parent = export.span(export.id(), parent, "web", "get", "server", 0, 9000);
        }
        String traces = write(export.text(Format.ZIPKIN)).toString();
        assertThat(Outcome.of("model", traces).err()).contains("deeper than the limit of 500");
        assertThat(Outcome.of("model", folder.toString(), "--output", traces).err())
                .contains("would be lost");
        assertThat(Outcome.of("model --sampled 30", traces).err()).contains("--sampled");
    }
}
