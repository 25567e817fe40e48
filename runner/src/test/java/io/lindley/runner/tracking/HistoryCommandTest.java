package io.lindley.runner.tracking;

import static io.lindley.runner.tracking.JmhEntry.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.cli.Outcome;
import io.lindley.runner.tracking.harness.Processes;
import io.lindley.runner.tracking.result.Machine;
import io.lindley.runner.tracking.result.RunInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryCommandTest {
    private final SplittableRandom random = new SplittableRandom(3);

    @TempDir
    Path results;

    @TempDir
    Path scratch;

    static RunInfo info(int day, String cpu) {
        return new RunInfo(
                Instant.EPOCH.plusSeconds(86_400L * day),
                "c" + day,
                false,
                new Machine(cpu, 2, 256, "Linux amd64", "17.0.2"),
                "full",
                List.of("-f", "3"));
    }

    private Path record(int day, String cpu, JmhEntry... entries) throws IOException {
        return info(day, cpu).save(JmhEntry.write(scratch.resolve("jmh"), entries), results);
    }

    private double noise() {
        return Math.exp(0.02 * random.nextGaussian());
    }

    private Outcome history(String format) {
        return Outcome.of("history --format " + format, results.toString());
    }

    private JsonNode series() throws IOException {
        return history("json").json().get("series");
    }

    @Test
    void namesTheCommitsAroundAStepAndIgnoresASpike() throws IOException {
        for (int day = 0; day < 30; day++) {
            record(
                    day,
                    "Alpha",
                    steady("a.B.step", (day < 12 ? 110 : 100) * noise(), "ops/s"),
                    steady("a.B.spike", (day == 20 ? 150 : 100) * noise(), "ns/op"));
        }

        assertThat(series().at("/0/change_points")).singleElement().satisfies(change -> {
            assertThat(change.get("between")).hasToString("[\"c11\",\"c12\"]");
            assertThat(change.get("speedup").asDouble()).isCloseTo(1 / 1.1, within(0.02));
        });
        assertThat(series().at("/1/change_points")).isEmpty();
        assertThat(history("table").out())
                .contains("1 change point in 30 runs")
                .containsPattern("B.step thrpt +c11 +c12 +slower");
        assertThat(history("csv").out()).hasLineCount(61);
    }

    @Test
    void machinesAreSeparateSeriesAndRatiosCarryAcross() throws IOException {
        for (int day = 0; day < 12; day++) {
            double machine = day < 6 ? 1 : 3;
            record(
                    day,
                    day < 6 ? "Alpha" : "Beta",
                    steady("a.B.lindley", 2 * machine, "ns/op"),
                    steady("a.B.baseline", 20 * machine, "ns/op"));
        }

        assertThat(series())
                .hasSize(5)
                .allMatch(each -> each.get("change_points").isEmpty());
        assertThat(series().at("/2/machine").asText()).startsWith("Beta");
        assertThat(series().at("/4/values")).hasSize(12).allMatch(ratio -> Math.abs(ratio.asDouble() - 10) < 1e-9);
    }

    @Test
    void readsPlainFilesInTheOrderOfTheirNumbersWhateverTheirUnits() throws IOException {
        for (int run = 1; run <= 14; run++) {
            double nanos = run < 10 ? 1000 : 2000;
            JmhEntry.write(
                    results.resolve("run-" + run + ".json"),
                    run % 2 == 0 ? steady("a.B.c", nanos, "ns/op") : steady("a.B.c", nanos / 1000, "us/op"));
        }

        assertThat(series().at("/0/change_points").findValues("between"))
                .hasToString("[[\"run-9.json\",\"run-10.json\"]]");
    }

    private void writeRuns(List<String> names, double... nanos) throws IOException {
        for (int run = 0; run < nanos.length; run++) {
            Path file = JmhEntry.write(results.resolve(names.get(run) + ".json"), steady("a.B.c", nanos[run], "ns/op"));
            Files.setLastModifiedTime(file, FileTime.fromMillis(1000L * run));
        }
    }

    private void writeRuns(double... nanos) throws IOException {
        writeRuns(IntStream.range(0, nanos.length).mapToObj(String::valueOf).toList(), nanos);
    }

    @Test
    void findsAStepAfterTheSecondRun() throws IOException {
        writeRuns(5, 5.1, 500, 503, 498, 501, 499, 505);

        assertThat(series().at("/0/change_points").findValues("between")).hasToString("[[\"1.json\",\"2.json\"]]");
    }

    @Test
    void warnsOfALargeSlowdownThatHasNotLastedYet() throws IOException {
        writeRuns(5, 5.1, 5, 4.9, 5, 500);

        assertThat(history("table").out()).contains("0 change points");
        assertThat(history("table").err()).contains("B.c: the latest run took 100 times as long");
    }

    @ParameterizedTest
    @CsvSource({"1.004", "1.01"})
    void reportsADriftAndBlamesNoPairOfCommits(double growth) throws IOException {
        writeRuns(IntStream.range(0, 40)
                .mapToDouble(run -> Math.pow(growth, run) * noise())
                .toArray());

        assertThat(series().at("/0/change_points")).isEmpty();
        assertThat(series().at("/0/drifts")).singleElement().satisfies(drift -> {
            assertThat(drift.get("between")).hasToString("[\"0.json\",\"39.json\"]");
            assertThat(drift.get("speedup").asDouble()).isCloseTo(Math.pow(growth, -39), within(0.03));
        });
        Path page = scratch.resolve("page.html");
        assertThat(Outcome.of("history --threshold 10% --report", page.toString(), results.toString())
                        .out())
                .contains("0 change points and 1 drift in 40 runs")
                .containsPattern("B.c +0.json +39.json +slower by a drift of \\d\\d");
        assertThat(page).content().contains("slower by a drift");
    }

    @Test
    void warnsOfTwoSlowRunsAtTheEnd() throws IOException {
        writeRuns(IntStream.range(0, 40)
                .mapToDouble(run -> (run < 38 ? 1 : 1.6) * noise())
                .toArray());

        assertThat(history("table").out()).contains("0 change points in 40 runs");
        assertThat(history("table").err())
                .containsPattern("B.c: the latest two runs took 1.[56].* starting with 38.json");
    }

    @ParameterizedTest
    @CsvSource({"0.000001,0.000002,0", "0.000000,0.000140,1"})
    void aStepMustBeLargerThanTheRoundingOfCsv(String before, String after, int changes) throws IOException {
        for (int run = 0; run < 8; run++) {
            Files.writeString(
                    results.resolve(run + ".csv"),
                    "Benchmark,Mode,Threads,Samples,Score,Score Error,Unit\na.B.c,avgt,1,25,"
                            + (run < 4 ? before : after) + ",0.000000,s/op");
        }

        assertThat(series().at("/0/change_points")).hasSize(changes);
    }

    private String git(String arguments) throws IOException, InterruptedException {
        String settings = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false ";
        return Processes.output(scratch, List.of((settings + arguments).split(" ")))
                .strip();
    }

    @Test
    void filesNamedByCommitAreOrderedByGitOrByAFlagOrElseGetAWarning() throws IOException, InterruptedException {
        git("init");
        List<String> names = new ArrayList<>();
        for (int commit = 0; commit < 10; commit++) {
            git("commit --allow-empty -m " + commit);
            names.add("jmh-" + git("rev-parse --short HEAD"));
        }
        writeRuns(names, 5, 5, 5, 5, 5, 9, 9, 9, 9, 9);
        List<String> inOrder = names.stream().map(name -> name + ".json").toList();

        assertThat(history("table").err()).contains("named by commit hash", "--repository", "--order");
        assertThat(history("table --order git").status()).isEqualTo(2);
        assertThat(history("json --order modified").json().findValuesAsText("path"))
                .isEqualTo(inOrder);
        Outcome byGit = Outcome.of("history --format json --repository", scratch.toString(), results.toString());
        assertThat(byGit.json().findValuesAsText("path")).isEqualTo(inOrder);
        assertThat(byGit.json().at("/series/0/change_points/0/run").asInt()).isEqualTo(5);
        assertThat(byGit.err()).isEmpty();
    }

    @Test
    void aDateBeforeTheHashOrdersTheFilesByItself() throws IOException {
        writeRuns(List.of("20260101-fe12ab3", "20260102-0a9c1d2", "20260103-77b01ce"), 1, 1, 1);

        assertThat(history("table").err()).isEmpty();
    }

    @Test
    void recordingLeavesOutTheFoldersOfTheMachine() throws IOException {
        Path run = record(
                0,
                "Alpha",
                steady("a.B.c", 1, "ns/op")
                        .edit(json -> json.put("jvm", "/home/my tools/jdk/bin/java")
                                .putArray("jvmArgs")
                                .add("-XX:Flags=C:\\work\\flags")
                                .add("@/work/jvm.options")
                                .add("--add-opens=java.base/java.io=ALL-UNNAMED")));

        JsonNode entry =
                new ObjectMapper().readTree(run.resolve("jmh.json").toFile()).get(0);
        assertThat(entry.get("jvm").asText()).isEqualTo("java");
        assertThat(entry.get("jvmArgs"))
                .extracting(JsonNode::asText)
                .containsExactly("-XX:Flags=flags", "@jvm.options", "--add-opens=java.base/java.io=ALL-UNNAMED");
    }

    @Test
    void saysWhenABenchmarkWasLastSeenOnItsMachine() throws IOException {
        record(0, "Alpha", steady("a.B.kept", 1, "ns/op"), steady("a.B.gone", 1, "ns/op"));
        record(1, "Alpha", steady("a.B.kept", 1, "ns/op"));
        record(2, "Beta", steady("a.B.other", 1, "ns/op"));

        assertThat(history("table").out().lines())
                .filteredOn(line -> line.matches(".* c\\d"))
                .singleElement(STRING)
                .startsWith("B.gone")
                .endsWith("c0");
    }

    @Test
    void namesABadFileAndReadsTheRest() throws IOException {
        record(0, "Alpha", steady("a.B.c", 1, "ns/op"));
        Files.writeString(record(1, "Alpha", steady("a.B.c", 1, "ns/op")).resolve("jmh.json"), "[{\"bench");
        Files.writeString(
                record(2, "Alpha", steady("a.B.c", 1, "ns/op")).resolve(RunInfo.FILE), "{\"format_version\": 2}");
        Files.writeString(results.resolve("README.md"), "Not a run.");

        Outcome outcome = history("table");

        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).contains("in 1 run;");
        assertThat(outcome.err())
                .hasLineCount(2)
                .containsPattern("c1.jmh.json is cut short")
                .contains("format version 2");
    }

    @Test
    void aFolderWithNoReadableRunIsBadInput() throws IOException {
        assertThat(history("table").status()).isEqualTo(2);
        assertThat(Outcome.of("history", results.resolve("absent").toString()).err())
                .contains("no such folder");
        Files.writeString(results.resolve("only.json"), "");
        assertThat(history("table").err()).contains("only.json is empty");
    }

    @Test
    void recordingKeepsJmhsBytesAndNeverOverwrites() throws IOException {
        Path first = record(0, "Alpha", steady("a.B.c", 1, "ns/op"));
        byte[] bytes = Files.readAllBytes(scratch.resolve("jmh"));
        Path second = record(0, "Alpha", steady("a.B.c", 2, "ns/op"));

        assertThat(first).hasFileName("1970-01-01T000000Z-c0");
        assertThat(second).hasFileName("1970-01-01T000000Z-c0-2");
        assertThat(first.resolve("jmh.json")).hasBinaryContent(bytes);
    }

    @Test
    void readsAndWritesVersionOneOfTheFormat() throws IOException {
        String stored = """
                {"format_version": 1, "started": "1970-01-02T00:00:00Z", "commit": "c1", "dirty": false, "cpu": "Alpha",
                 "cores": 2, "vector_bits": 256, "system": "Linux amd64", "jdk": "17.0.2", "profile": "full",
                 "jmh_flags": ["-f", "3"]}""";

        assertThat(RunInfo.read(Files.writeString(scratch.resolve("info"), stored), warning -> {}))
                .isEqualTo(info(1, "Alpha"));
        assertThat(new ObjectMapper()
                        .readTree(record(1, "Alpha").resolve(RunInfo.FILE).toFile()))
                .isEqualTo(new ObjectMapper().readTree(stored));
    }
}
