package io.lindley.runner.tracking.result;

import static io.lindley.runner.tracking.JmhEntry.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lindley.runner.cli.Outcome;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.tracking.JmhEntry;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JmhRunTest {
    private static final String JSON = JmhEntry.text(
            List.of(steady("a.B.c", 2, "us/op").param("name", "é").allocating("·gc.alloc.rate.norm", 16)));

    private static final String CSV = """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99,9%)","Unit","Param: size"
            "a.B.c","avgt",1,25,"0,697424","0,012000","us/op",10
            "a.B.c:·gc.alloc.rate","avgt",1,25,"33,000000",NaN,"MB/sec",10
            "a.B.c:·gc.alloc.rate.norm","avgt",1,25,"24,000000","0,000000","B/op",10
            "a.B.d","thrpt",2,1,"4,000000",NaN,"ops/us",
            """;

    @TempDir
    Path folder;

    private List<Measurement> read(String text, String encoding) throws IOException {
        Path file = Files.writeString(folder.resolve("result"), text, Charset.forName(encoding));
        return List.copyOf(JmhRun.read(file, warning -> {}).measurements().values());
    }

    @Test
    void readsCsvFromADecimalCommaLocale() throws IOException {
        List<Measurement> read = read(CSV, "UTF-8");

        assertThat(read)
                .extracting(Measurement::series)
                .containsExactly(
                        new Series("a.B.c", Map.of("size", "10"), "avgt", 1),
                        new Series("a.B.d", Map.of(), "thrpt", 2));
        assertThat(read.get(0).nanos()).isCloseTo(697.424, within(1e-9));
        assertThat(read.get(0).bytes()).isEqualTo(24);
        // 3.7454 is Student's 99.95% quantile with 24 degrees of freedom.
        assertThat(Math.sqrt(read.get(0).spread().relativeVariance()))
                .isCloseTo(0.0120005 / 3.7454 * 5 / 0.697424 * Math.sqrt(24.0 / 20), within(1e-6));
        assertThat(read.get(1).nanos()).isEqualTo(250);
        assertThat(read.get(1).spread()).isEqualTo(Spread.UNKNOWN);
    }

    static Stream<String> otherSpellings() {
        String points = CSV.replaceAll("\"(\\d+),(\\d+)\"", "$1.$2").replace("99,9", "99.9");
        return Stream.of(
                points,
                points.replace(',', ';').replace("\n", "\r\n"),
                points.replace(',', '\t').replace("\"", ""),
                points.replace("Score", "Mean"),
                points.replaceAll("(?m)^(\"[^\"]*\"),(.*)$", "$2,$1"),
                "sep=,\nBenchmark,nightly\n\n" + points + ",,,,,,,\n\n");
    }

    @ParameterizedTest
    @MethodSource("otherSpellings")
    void readsCsvHoweverItWasSaved(String text) throws IOException {
        assertThat(read(text, "UTF-8")).isEqualTo(read(CSV, "UTF-8"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ar-EG", "fa-IR", "mr-IN", "bn-BD", "th-TH-u-nu-thai"})
    void readsTheDigitsOfAnyLocale(String tag) throws IOException {
        String csv = "Benchmark,Mode,Threads,Samples,Score,Score Error (%.1f%%),Unit\na.B.c,avgt,%d,%d,%f,%f,us/op";
        Object[] numbers = {99.9, 2, 25, 1234.567891, 0.012};
        String local = String.format(Locale.forLanguageTag(tag), csv, numbers);

        assertThat(local).doesNotContain("25");
        assertThat(read(local, "UTF-8")).isEqualTo(read(String.format(Locale.ROOT, csv, numbers), "UTF-8"));
    }

    @Test
    void emptyAndBlankParametersAreValuesOfTheirOwn() throws IOException {
        String csv = "Benchmark,Mode,Threads,Samples,Score,Score Error,Unit,Param: gap\r\n"
                + Stream.of("c,#", "c,#\" \"", "c,#\t", "c,#\" a\"", "c,#a", "d,#")
                        .map(line -> line.replace("#", "avgt,1,25,1.0,0.1,ns/op,"))
                        .collect(Collectors.joining("\r\n"));

        assertThat(read(csv, "UTF-8"))
                .extracting(each -> each.series().params().get("gap"))
                .containsExactly("", " ", "\t", " a", "a", null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void readsOtherEncodings(String encoding) throws IOException {
        assertThat(read(JSON.replace("\n", "\r\n"), encoding)).isEqualTo(read(JSON, "UTF-8"));
    }

    static Stream<Arguments> badFiles() {
        return Stream.of(
                Arguments.of("", "is empty"),
                Arguments.of(" \n", "is empty"),
                Arguments.of("[\n]", "holds no benchmark"),
                Arguments.of(JSON.replaceFirst(",", ";"), "not valid JSON at line 2"),
                Arguments.of(JSON + JSON, "goes on after"),
                Arguments.of(JSON.replace("]\n", "]").replaceFirst("(?s)\\[(.*)]", "[$1,$1]"), "two results for a.B.c"),
                Arguments.of("{\"benchmarks\": []}", "not a JMH result"),
                Arguments.of("[1, 2]", "entry 1 is not an object"),
                Arguments.of("[{\"name\": \"a\", \"value\": 1}]", "entry 1 lacks"),
                Arguments.of(JSON.replace("us/op", "MB/s"), "unit \"MB/s\""),
                Arguments.of("Benchmark  Mode  Cnt  Score\nB.c avgt 5 1.0\n", "-rf json"),
                Arguments.of("Benchmark,Mode\na,avgt\n", "no column \"threads\""),
                Arguments.of(CSV.replace("0,697424", "1.234,5"), "line 2 has \"1.234,5\" under Score"),
                Arguments.of(CSV.substring(0, CSV.indexOf("NaN")), "line 3 has 6 fields"),
                Arguments.of(CSV.substring(0, CSV.indexOf("MB/")), "cut short"));
    }

    @ParameterizedTest
    @MethodSource("badFiles")
    void aBadFileIsNamedWithItsCause(String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.json"), text);

        Outcome outcome = Outcome.of("compare", file.toString(), file.toString());

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("bad.json", cause).hasLineCount(1);
    }

    @Test
    void jsonCutAnywhereIsSaidToBeCutShort() {
        for (int length = 1; length < JSON.length(); length++) {
            String text = JSON.substring(0, length) + "\n";
            assertThatThrownBy(() -> JmhJson.parse("file", text), text)
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining("cut short");
        }
    }
}
