package io.lindley.runner.tracking;

import static io.lindley.runner.tracking.JmhEntry.steady;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no built jar. {@code lindley bench --smoke} runs the real one. */
class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void showsEachWorkloadBesideTheBaselineWithItsParameters() throws IOException {
        Path file = JmhEntry.write(
                folder.resolve("run.json"),
                steady("a.Draw.baseline", 30, "ns/op").param("law", "exp"),
                steady("a.Draw.baseline", 80, "ns/op").param("law", "gamma"),
                steady("a.Draw.ssj", 100, "ns/op").param("law", "gamma"),
                steady("a.Draw.lindley", 4, "ns/op")
                        .param("law", "gamma")
                        .param("kernels", "scalar")
                        .allocating("gc.alloc.rate.norm", 0.5),
                steady("a.Rare.baseline", 3, "s/op"),
                steady("a.Rare.lindley", 60, "ms/op"));

        assertThat(Outcome.of("bench --show", file.toString())
                        .out()
                        .replaceAll(" +", " ")
                        .lines())
                .contains("Draw kernels=scalar law=gamma 4 0.5% 80 20 100 25 0.5", "Rare 60 0.5% 3000 50")
                .filteredOn(line -> line.contains(".baseline"))
                .containsExactly("Draw.baseline law=exp 30 0.5%");
    }

    /** In this run the uniform sampler boxed its vectors in two forks of three. Other forks differ by up to 79%. */
    @Test
    void pointsOutTheOneSeriesOfARecordedRunWhoseForksDisagree() {
        Outcome outcome = Outcome.of("bench --show ../results/2026-12-21T163338Z-a0cbd6eb");

        assertThat(outcome.err()).hasLineCount(1).contains("law=uniform", "78.4, 78.5, 0.293 ns/op", "36, 36, 0 B/op");
        assertThat(outcome.out().lines())
                .filteredOn(line -> line.endsWith("forks disagree"))
                .hasSize(1);
    }

    @Test
    void everyRecordedRunOpensAndHasNoPathOfItsMachine() throws IOException {
        Path results = Path.of("..", "results");
        List<Path> files;
        try (Stream<Path> all = Files.walk(results)) {
            files = all.filter(file -> file.endsWith("jmh.json")).toList();
        }

        assertThat(Outcome.of("history --format json", results.toString())
                        .json()
                        .get("runs"))
                .hasSameSizeAs(files)
                .isNotEmpty();
        assertThat(files).allSatisfy(file -> assertThat(Files.readString(file)).doesNotContain("\"/", "=/", "@/"));
    }

    @ParameterizedTest
    @CsvSource({
        "--record --smoke,at most one",
        "(,not a regular expression",
        "--forks 0,--forks",
        "--against main --forks 1,--forks",
        "--format xml,--format"
    })
    void refusesBadFlagsBeforeBuilding(String flags, String message) {
        Outcome outcome = Outcome.of("bench " + flags);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }
}
