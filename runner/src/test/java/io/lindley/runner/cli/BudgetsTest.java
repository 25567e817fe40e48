package io.lindley.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.output.ProgressLine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a command says when its budget is too small, and what it does without simulating. */
class BudgetsTest {
    private static final String MM1 = "stationary --load 0.8 --service exp(mean=1)";

    /** Its level search takes half a minute. */
    private static final String SLOW_PILOTS =
            "rare --arrivals exp(rate=800) --service lognormal(median=0.02,sigma=0.99)"
                    + " --event sojourn --probabilities 1e-5 --time-limit 1ms --servers 32";

    /** One path is 5e10 customers. */
    private static final String LONG_PATHS =
            "transient --load 0.5 --service exp(mean=1) --discipline las --times 1e11 --no-exact";

    @TempDir
    Path folder;

    @Test
    void aLimitThatEndsInThePilotsIsAFailureThatSaysSo() {
        Outcome outcome = Outcome.of(SLOW_PILOTS);
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).startsWith("lindley: --time-limit:").contains("pilot runs", "--quantiles");
    }

    @Test
    void suchAJobLosesNoOtherJob() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                [[job]]
                command = "rare"
                arrivals = "exp(rate=800)"
                service = "lognormal(median=0.02,sigma=0.99)"
                servers = 32
                event = "sojourn"
                probabilities = 1e-5
                time-limit = "1ms"
                [[job]]
                command = "busy-period"
                load = 0.5
                service = "exp(mean=1)"
                replications = 100
                """);
        Outcome outcome = Outcome.of("run --format json", jobs.toString());
        JsonNode results = new ObjectMapper().readTree(outcome.out());
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(results.at("/jobs/0/error").asText()).contains("time limit");
        assertThat(results.at("/jobs/1/run/replications").asLong()).isEqualTo(100);
    }

    @Test
    void aRunWithNoEstimateIsNoSuccess() {
        Outcome outcome = Outcome.of(LONG_PATHS + " --time-limit 300ms");
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).contains("time limit", "there are no estimates");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.001", "1.1"})
    void aQueueThatOnlyVeryRareGapsDrainIsRefused(String shape) {
        String queue = " --service exp(mean=1) --discipline ps --arrivals pareto(shape=" + shape + ",mean=1.25)";
        for (String question : new String[] {"stationary", "busy-period", "maxima --of queue --cycles 9 --levels 9"}) {
            Outcome outcome = Outcome.of(question + queue);
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err()).contains("--arrivals", "gaps rarer than 1 in 1e7");
        }
    }

    @Test
    void theLineBetweenRareGapsIsForeseen() {
        Outcome outcome = Outcome.of(
                "transient --service exp(mean=1) --discipline ps --arrivals pareto(shape=1.001,mean=1.25) --times 1e6");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("the queue would grow to about");
    }

    @Test
    void exactOnlyGivesExactValuesAndNoEstimates() throws IOException {
        JsonNode report = Outcome.of(MM1 + " --of wait --moments 1 --exact-only --format json")
                .json();
        assertThat(report.at("/run/replications").asLong()).isZero();
        assertThat(report.at("/run/ended_by").asText()).isEqualTo("exact-only");
        assertThat(report.at("/estimates/0/estimate").isNull()).isTrue();
        assertThat(report.at("/estimates/0/exact").asDouble()).isCloseTo(4, within(1e-9));
    }

    @Test
    void exactOnlySolvesByFormulasOrSaysThatItCannot() throws IOException {
        String solve = "stationary --arrivals exp(rate=1.5) --solve servers --target wait_moment{k=1}<=0.2"
                + " --exact-only --format json --service";
        // By Erlang's formula, the mean wait is 9/7 with two servers and 3/19 with three.
        assertThat(Outcome.of(solve, "exp(mean=1)").json().at("/solution/value").asInt())
                .isEqualTo(3);
        Outcome outcome = Outcome.of(solve, "lognormal(sigma=1,mean=1)");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("needs simulation");
    }

    @Test
    void exactOnlyLeavesACheckpointsWork() throws IOException {
        String saving = MM1 + " --replications 3e5 --format json --checkpoint";
        String file = folder.resolve("run.ckpt").toString();
        Outcome.of(saving, file).json();
        byte[] saved = Files.readAllBytes(Path.of(file));
        Outcome.of(saving, file, "--exact-only").json();
        assertThat(Path.of(file)).hasBinaryContent(saved);
    }

    @Test
    void aDryRunForetellsAndWritesNothing() throws IOException {
        JsonNode jobs = Outcome.of(
                        LONG_PATHS + " --dry-run --output",
                        folder.resolve("out.json").toString(),
                        "--checkpoint",
                        folder.resolve("run.ckpt").toString())
                .json()
                .get("jobs");
        assertThat(jobs.at("/0/simulator").asText()).isNotEmpty();
        assertThat(jobs.at("/0/expected_seconds").asDouble()).isGreaterThan(1000);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDryRunIsAKeyOfJobFilesAndChecksTheCheckpoint() throws IOException {
        String jobs = Files.writeString(folder.resolve("jobs.toml"), """
                        dry-run = true
                        [[job]]
                        name = "idle"
                        command = "busy-period"
                        load = 0.5
                        service = "exp(mean=1)"
                        """).toString();
        assertThat(Outcome.of("run", jobs).out()).contains("'idle'", "expected time");
        Path damaged = Files.writeString(folder.resolve("run.ckpt"), "not a checkpoint");
        assertThat(Outcome.of("run", jobs, "--checkpoint", damaged.toString()).err())
                .contains("--checkpoint", "left as it was");
    }

    @Test
    void aFileGetsALineOfProgressAtDoublingGaps() {
        StringWriter err = new StringWriter();
        System.setProperty(ProgressLine.TERMINAL, "false");
        ProgressLine line = new ProgressLine(new PrintWriter(err));
        System.clearProperty(ProgressLine.TERMINAL);
        for (int seconds = 1; seconds < 20; seconds++) {
            line.report(seconds, 100 - seconds, "'day'", "error 2%");
        }
        assertThat(err.toString().lines())
                .containsExactly(
                        "progress after 3 s: 'day': error 2%, 1 min 37 s left",
                        "progress after 6 s: 'day': error 2%, 1 min 34 s left",
                        "progress after 12 s: 'day': error 2%, 1 min 28 s left");
    }
}
