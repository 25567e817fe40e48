package io.lindley.runner.tracking;

import static io.lindley.runner.tracking.JmhEntry.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
    @TempDir
    Path folder;

    private Path base;
    private Path candidate;

    @BeforeEach
    void name() {
        base = folder.resolve("base.json");
        candidate = folder.resolve("new.json");
    }

    private Outcome compare(String... flags) {
        return compare(base, candidate, flags);
    }

    private static Outcome compare(Path before, Path after, String... flags) {
        return Outcome.of(
                "compare",
                Stream.concat(Stream.of(before.toString(), after.toString()), Stream.of(flags))
                        .toArray(String[]::new));
    }

    private JsonNode comparisons() throws IOException {
        return new ObjectMapper().readTree(compare("--format", "json").out()).get("comparisons");
    }

    private List<String> verdicts() throws IOException {
        return comparisons().findValuesAsText("verdict");
    }

    private void write(JmhEntry before, JmhEntry after) throws IOException {
        JmhEntry.write(base, before);
        JmhEntry.write(candidate, after);
    }

    @Test
    void lessThroughputAndMoreTimeAreBothRegressions() throws IOException {
        JmhEntry.write(base, steady("a.B.rate", 100, "ops/s"), steady("a.B.time", 100, "ns/op"));
        JmhEntry.write(candidate, steady("a.B.rate", 50, "ops/s"), steady("a.B.time", 200, "ns/op"));

        assertThat(compare().status()).isEqualTo(1);
        assertThat(comparisons()).hasSize(2).allSatisfy(row -> {
            assertThat(row.get("verdict").asText()).isEqualTo("regression");
            assertThat(row.get("speedup").asDouble()).isCloseTo(0.5, within(1e-12));
            assertThat(0.5)
                    .isStrictlyBetween(
                            row.at("/ci/0").asDouble(), row.at("/ci/1").asDouble());
        });
        Outcome reversed = compare(candidate, base);
        assertThat(reversed.status()).isZero();
        assertThat(reversed.out()).startsWith("Passed: 0 regressions, 2 improvements");
    }

    @Test
    void parametersModesAndThreadsMakeSeparateSeriesWhateverTheOrderOfParameters() throws IOException {
        JmhEntry.write(
                base,
                steady("a.B.c", 1, "ns/op").param("x", "1").param("y", "z"),
                steady("a.B.c", 2, "ns/op").param("x", "2").param("y", "z"),
                steady("a.B.c", 3, "ops/s").param("x", "1").param("y", "z"),
                steady("a.B.c", 4, "ops/s").param("x", "2").param("y", "z"));
        JmhEntry.write(
                candidate,
                steady("a.B.c", 9, "ops/s").param("y", "z").param("x", "2").edit(json -> json.put("threads", 4)),
                steady("a.B.c", 4, "ops/s").param("y", "z").param("x", "2"),
                steady("a.B.c", 3, "ops/s").param("y", "z").param("x", "1"),
                steady("a.B.c", 4, "ns/op").param("y", "z").param("x", "2"),
                steady("a.B.c", 1, "ns/op").param("y", "z").param("x", "1"));

        assertThat(verdicts()).containsExactly("unchanged", "regression", "unchanged", "unchanged", "new");
        assertThat(comparisons().at("/1/params/x").asText()).isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource({"1,us/op,1000,ns/op", "1,ops/ms,1000,ops/s", "60,s/op,1,min/op", "2,msec/op,2000,µs/op", "1,ms,1,ms/op"
    })
    void convertsUnits(double before, String beforeUnit, double after, String afterUnit) throws IOException {
        write(steady("a.B.c", before, beforeUnit), steady("a.B.c", after, afterUnit));

        assertThat(verdicts()).containsExactly("unchanged");
        assertThat(comparisons().at("/0/speedup").asDouble()).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"scoreError,NaN", "scoreError,+INF", "score,NaN", "score,0"})
    void aScoreOrErrorThatIsNotFiniteIsInconclusive(String field, String value) throws IOException {
        write(
                steady("a.B.c", 1, "ns/op"),
                steady("a.B.c", 1.5, "ns/op").editMetric(metric -> metric.put(field, value)));

        assertThat(verdicts()).containsExactly("inconclusive");
        assertThat(compare().status()).isZero();
        assertThat(compare().err()).contains("cannot be judged");
        assertThat(compare().out()).startsWith("Undecided");
    }

    @Test
    void aLargeSlowdownFailsTheGateWithTwoSamples() throws IOException {
        write(
                JmhEntry.of("a.B.c", "ms/op", new double[] {1, 1.01}),
                JmhEntry.of("a.B.c", "ms/op", new double[] {100, 101}));

        assertThat(compare().status()).isEqualTo(1);
        assertThat(compare().out()).startsWith("Failed").contains("too slow to pass");
        assertThat(compare(candidate, base).status()).isZero();
        assertThat(compare(candidate, base).out()).startsWith("Undecided");
        assertThat(compare(base, base).out()).startsWith("Undecided");
        assertThat(compare("--threshold", "20000%").status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"ns/op,+INF", "ops/s,0"})
    void aBenchmarkThatEndsNoOperationFailsTheGate(String unit, String score) throws IOException {
        write(steady("a.B.c", 1, unit), steady("a.B.c", 1, unit).editMetric(metric -> metric.put("score", score)));

        assertThat(compare().status()).isEqualTo(1);
    }

    @Test
    void aLargeSlowdownFailsTheGateWhenTheForksAreTooNoisyToProveIt() throws IOException {
        double[] fast = {0.3, 0.3};
        double[] boxed = {78, 78};
        write(JmhEntry.of("a.B.c", "ns/op", fast, fast, fast), JmhEntry.of("a.B.c", "ns/op", fast, boxed, fast));

        assertThat(verdicts()).containsExactly("inconclusive");
        assertThat(compare().status()).isEqualTo(1);
        assertThat(compare().err()).contains("new.json disagree, at 0.3, 78, 0.3 ns/op");
    }

    @ParameterizedTest
    @CsvSource({
        "s/op,0.000000,0.000140,regression,Failed",
        "s/op,0.000140,0.000000,improvement,Passed",
        "ops/ns,0.000140,0.000000,regression,Failed",
        "s/op,0.000001,0.000002,inconclusive,Undecided",
        "s/op,0.000001,0.000001,inconclusive,Undecided",
        "s/op,0.000000,0.000000,inconclusive,Undecided",
        "s/op,1E-06,2E-06,inconclusive,Undecided",
        "s/op,0.000140,0.000141,unchanged,Passed",
        "s/op,1,2,regression,Failed"
    })
    void allowsForTheRoundingOfCsv(String unit, String before, String after, String verdict, String headline)
            throws IOException {
        String csv =
                "Benchmark,Mode,Threads,Samples,Score,Score Error (99.9%),Unit\na.B.c,avgt,1,25,#,0.000000," + unit;
        Files.writeString(base, csv.replace("#", before));
        Files.writeString(candidate, csv.replace("#", after));

        assertThat(verdicts()).containsExactly(verdict);
        assertThat(compare("--report", folder.resolve("page.html").toString()).out())
                .startsWith(headline);
    }

    private static JmhEntry group(double reads, double writes, double misses) {
        return steady("a.B.queue", reads + writes, "ops/us")
                .edit(json -> json.put("threads", 2))
                .secondary("read", steady("", reads, "ops/us"))
                .secondary("write", steady("", writes, "ops/us"))
                .secondary("misses", steady("", misses, "ops/us"))
                .secondary("read:p0.99", steady("", misses, "ops/us"))
                .secondary("cycles", steady("", misses, "#/op"));
    }

    @Test
    void eachMethodOfAGroupIsJudgedAndItsCountersAreNot() throws IOException {
        write(group(1000, 7.5, 30), group(1005, 0.1, 3));

        assertThat(comparisons().findValuesAsText("benchmark"))
                .containsExactly("a.B.queue", "a.B.queue:read", "a.B.queue:write");
        assertThat(verdicts()).containsExactly("unchanged", "unchanged", "regression");

        Files.writeString(candidate, """
                Benchmark,Mode,Threads,Samples,Score,Score Error (99.9%),Unit
                a.B.queue,thrpt,2,25,1005.100000,1.000000,ops/us
                a.B.queue:misses,thrpt,2,25,3.000000,0.001000,ops/us
                a.B.queue:read,thrpt,2,25,1005.000000,1.000000,ops/us
                a.B.queue:write,thrpt,2,25,0.100000,0.001000,ops/us
                """);
        assertThat(verdicts()).containsExactly("unchanged", "unchanged", "regression");
    }

    @ParameterizedTest
    @CsvSource({"5800,unchanged", "1e6,regression"})
    void shorterIterationsShareTheHarnessesBytesAmongFewerOperations(double bytes, String verdict) throws IOException {
        write(
                steady("a.B.c", 200, "ms/op")
                        .allocating("gc.alloc.rate.norm", 290)
                        .edit(json -> json.put("measurementTime", "4 s")),
                steady("a.B.c", 200, "ms/op")
                        .allocating("gc.alloc.rate.norm", bytes)
                        .edit(json -> json.put("measurementTime", "200 ms")));

        assertThat(verdicts()).containsExactly(verdict);
    }

    @Test
    void aSlowBenchmarkWithLongIterationsIsSeenToAllocateALittle() throws IOException {
        write(
                steady("a.B.c", 1, "ms/op")
                        .allocating("gc.alloc.rate.norm", 0.6)
                        .edit(json -> json.put("measurementTime", "10 s")),
                steady("a.B.c", 1, "ms/op")
                        .allocating("gc.alloc.rate.norm", 24)
                        .edit(json -> json.put("measurementTime", "10 s")));

        assertThat(verdicts()).containsExactly("regression");
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "json", "csv", "markdown"})
    void controlCharactersInNamesNeverReachTheTerminal(String format) throws IOException {
        String name = "a\033[2J\u009b0m";
        double[] fast = {1, 1};
        write(
                steady(name, 1, "ns/op").param(name, name),
                JmhEntry.of(name, "ns/op", fast, new double[] {9, 9}).param(name, name));
        Path named = Files.copy(candidate, folder.resolve("b\033[2J.json"));
        Files.writeString(folder.resolve("c\033[2J.json"), "[");

        assertThat(List.of(
                        compare(base, named, "--format", format),
                        Outcome.of("bench --format " + format + " --show", named.toString()),
                        Outcome.of("history --format " + format, folder.toString())))
                .allSatisfy(outcome ->
                        assertThat(outcome.out() + outcome.err()).contains("2J").doesNotContain("\033", "\u009b"));
    }

    @Test
    void readsSampleModeFromAnOldVersionWithoutForks() throws IOException {
        String text = """
                [{"benchmark": "a.B.c", "mode": "sample", "threads": 1, "forks": 0, "primaryMetric": {
                  "score": 10#, "scoreError": 0.1, "scoreUnit": "ns/op",
                  "rawDataHistogram": [[[[9#, 30], [13#, 10]], [[10#, 40]], [[9#, 19], [11#, 21]]]]}}]""";
        Files.writeString(base, text.replace("#", ""));
        Files.writeString(candidate, text.replace("#", "0"));

        assertThat(verdicts()).containsExactly("regression");
        assertThat(comparisons().at("/0/samples").asText()).isEqualTo("iterations");
        assertThat(comparisons().at("/0/ci/1").asDouble()).isBetween(0.11, 0.12);
    }

    @Test
    void startingToAllocateIsARegressionUnderEitherNameOfTheMetric() throws IOException {
        write(
                steady("a.B.c", 1, "ns/op").allocating("·gc.alloc.rate.norm", 1e-4),
                steady("a.B.c", 1, "ns/op").allocating("gc.alloc.rate.norm", 24));

        assertThat(compare().status()).isEqualTo(1);
        assertThat(compare().out()).contains("regression", "allocates 24 B/op, up from 0");
        assertThat(compare(candidate, base).status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.00001,0.002", "0.8,1.3", "24,32"})
    void theHarnessesOwnAllocationIsNoRegression(double before, double after) throws IOException {
        write(
                steady("a.B.c", 1, "ns/op").allocating("gc.alloc.rate.norm", before),
                steady("a.B.c", 1, "ns/op").allocating("gc.alloc.rate.norm", after));

        assertThat(verdicts()).containsExactly("unchanged");
    }

    @Test
    void aMissingBenchmarkFailsUnlessAllowed() throws IOException {
        write(steady("a.B.old", 1, "ns/op"), steady("a.B.renamed", 1, "ns/op"));

        assertThat(verdicts()).containsExactly("missing", "new");
        assertThat(comparisons().at("/0/speedup").isNull()).isTrue();
        assertThat(compare().status()).isEqualTo(1);
        assertThat(compare("--allow-missing").status()).isZero();
        assertThat(compare("--allow-missing").out()).startsWith("Undecided");
    }

    @Test
    void aRegressionMustPassTheThreshold() throws IOException {
        write(steady("a.B.c", 100, "ns/op"), steady("a.B.c", 104, "ns/op"));

        assertThat(compare().status()).isZero();
        assertThat(compare("--threshold", "3%").status()).isEqualTo(1);
        assertThat(compare("--threshold", "0.03").status()).isEqualTo(1);
        assertThat(compare("--threshold", "3").err()).contains("--threshold", "3%");
    }

    private static JmhEntry forks(double... scores) {
        return JmhEntry.of(
                "a.B.c",
                "ms/op",
                DoubleStream.of(scores).mapToObj(score -> new double[] {score}).toArray(double[][]::new));
    }

    @Test
    void anIntervalWithRoomForARegressionIsUndecidedWhichStrictFails() throws IOException {
        write(forks(60, 100, 140), forks(50, 102, 154));

        assertThat(verdicts()).containsExactly("inconclusive");
        assertThat(compare().status()).isZero();
        assertThat(compare().out()).startsWith("Undecided").contains("may be slower");
        Outcome strict = compare("--strict", "--format", "json");
        assertThat(strict.status()).isEqualTo(1);
        assertThat(strict.out()).containsPattern("\"passed\" ?: false").contains("undecided");
    }

    @Test
    void aSeriesThatCanOnlyBeFasterPassesAStrictGate() throws IOException {
        write(forks(104, 107, 110), forks(97, 100, 103));

        assertThat(verdicts()).containsExactly("inconclusive");
        assertThat(compare("--strict").status()).isZero();
        assertThat(compare("--strict").out()).startsWith("Passed").contains("may be faster");
    }

    private Path side(String name, double... scores) throws IOException {
        Path side = Files.createDirectory(folder.resolve(name));
        for (int run = 0; run < scores.length; run++) {
            JmhEntry.write(side.resolve(run + ".json"), forks(scores[run]));
        }
        return side;
    }

    @Test
    void aFolderOfLoneForksIsJudgedAsOneFileOfThemAll() throws IOException {
        double[] before = {100, 103, 98, 101};
        double[] after = {120, 118, 125, 121, 119};
        write(forks(before), forks(after));

        Outcome pooled = compare(side("base", before), side("new", after), "--format", "csv");

        assertThat(pooled).isEqualTo(compare("--format", "csv"));
        assertThat(pooled.out()).contains("regression,forks");
    }

    @Test
    void aFolderMayMixFormatsAndUnitsAndSplitASuite() throws IOException {
        Path before = side("base", 100, 101);
        Files.writeString(
                before.resolve("2.csv"),
                "Benchmark,Mode,Threads,Samples,Score,Score Error,Unit\na.B.c,avgt,1,5,0.099000,0.001000,s/op");
        JmhEntry.write(before.resolve("rest.json"), steady("a.B.d", 1, "ns/op"));
        JmhEntry.write(candidate, forks(99, 100, 101), steady("a.B.d", 1, "ns/op"));

        assertThat(compare(before, candidate, "--strict", "--threshold", "10%").out())
                .startsWith("Passed: 0 regressions, 2 unchanged")
                .containsPattern("B.c +unchanged +1.000 ");
    }

    @Test
    void aFolderIsRefusedIfItIsEmptyOrHasABadFileOrWouldLoseOne() throws IOException {
        Path good = side("good", 1, 1, 1);
        Path bad = side("bad", 1, 1);
        Files.writeString(bad.resolve("crashed.json"), "");

        assertThat(compare(good, side("none")).err()).contains("none holds no JMH file");
        assertThat(compare(good, bad).status()).isEqualTo(2);
        assertThat(compare(good, bad).err()).contains("crashed.json is empty");
        assertThat(compare(good, good, "--output", good.resolve("1.json").toString())
                        .err())
                .contains("would be lost");
    }

    @Test
    void forksAreTheSamplesHoweverSteadyTheirIterations() throws IOException {
        double[] fast = {100, 100.1, 99.9, 100, 100.1, 99.9};
        double[] slow = {130, 130.1, 129.9, 130, 130.1, 129.9};
        write(
                JmhEntry.of("a.B.c", "ns/op", fast, fast, slow, fast),
                JmhEntry.of("a.B.c", "ns/op", slow, fast, slow, slow));
        assertThat(verdicts()).containsExactly("inconclusive");

        JmhEntry.write(candidate, JmhEntry.of("a.B.c", "ns/op", slow));
        assertThat(verdicts()).containsExactly("inconclusive");

        JmhEntry.write(base, JmhEntry.of("a.B.c", "ns/op", fast));
        assertThat(verdicts()).containsExactly("regression");
        assertThat(compare().err()).contains("one fork", "weaker");
    }

    @Test
    void pointsOutADifferentJdkAndCpu() throws IOException {
        write(steady("a.B.c", 1, "ns/op"), steady("a.B.c", 1, "ns/op").edit(json -> json.put("jdkVersion", "25.0.1")));
        Path before = HistoryCommandTest.info(0, "Alpha").save(base, folder);
        Path after = HistoryCommandTest.info(1, "Beta").save(candidate, folder);

        Outcome outcome = compare(before, after.resolve("jmh.json"));

        assertThat(outcome.status()).isZero();
        assertThat(outcome.err())
                .contains("JDK differs: 17.0.2 in the base, 25.0.1", "CPU differs: Alpha in the base, Beta")
                .doesNotContain("cores");
    }

    @Test
    void noOutputReplacesARunThatWasRead() throws IOException {
        write(steady("a.B.c", 1, "ns/op"), steady("a.B.c", 2, "ns/op"));
        Path run = HistoryCommandTest.info(0, "Alpha").save(base, folder);
        String recorded = run.resolve("jmh.json").toString();

        assertThat(List.of(
                        compare("--output", base.toString()),
                        compare(run, candidate, "--output", recorded),
                        Outcome.of("bench --output", recorded, "--show", run.toString()),
                        Outcome.of("history --output", recorded, folder.toString())))
                .allMatch(outcome -> outcome.status() == 2 && outcome.err().contains("would be lost"));
        assertThat(Path.of(recorded)).hasSameBinaryContentAs(base).content().startsWith("[");
    }

    @Test
    void namesStayTextInMarkdownAndCsv() throws IOException {
        write(steady("=cmd()", 1, "ns/op").param("p", "<b>|[x](y)\n@all"), steady("b", 1, "ns/op"));

        assertThat(compare("--format", "markdown").out().lines())
                .contains(
                        "|---|---|---|---|---|",
                        "| =cmd() p=&lt;b&gt;\\|\\[x\\](y)?@\u200ball | missing | 1 |  | ns/op |");
        assertThat(compare("--format", "csv").out()).contains("\n'=cmd(),");
    }
}
