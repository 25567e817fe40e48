package io.lindley.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DifferencesCommandTest {
    private static final String QUEUE =
            "stationary --service exp(mean=1) --moments 1 --of wait --differences --no-exact";
    private static final String SWEEP = QUEUE + " --load 0.5,0.51,0.52 --replications 1000";

    @TempDir
    Path folder;

    @Test
    void eachLaterPointHasItsExcessOverTheFirst() throws IOException {
        JsonNode jobs = Outcome.of(SWEEP + " --format json").json().get("jobs");
        JsonNode first = jobs.at("/0/estimates/0");
        JsonNode last = jobs.at("/2/estimates/0");
        assertThat(first.has("difference")).isFalse();
        assertThat(last.get("at").toString()).isEqualTo("{\"k\":1}");
        assertThat(last.at("/difference/estimate").asDouble())
                .isEqualTo(
                        last.get("estimate").asDouble() - first.get("estimate").asDouble());
        double stderr = last.at("/difference/stderr").asDouble();
        assertThat(last.at("/difference/estimate").asDouble()).isCloseTo(0.52 / 0.48 - 1, within(4 * stderr));
        assertThat(stderr).isBetween(1e-4, first.get("stderr").asDouble() / 4);
        assertThat(last.at("/difference/ci")).hasSize(2);
        assertThat(jobs.at("/2/run/replications").asLong()).isEqualTo(1000);
    }

    @Test
    void theTableTheCsvAndThePageShowThem() throws IOException {
        Path page = folder.resolve("sweep.html");
        assertThat(Outcome.of(SWEEP, "--report", page.toString()).out())
                .contains("difference  its interval", "common random numbers");
        assertThat(Files.readString(page))
                .contains("Difference from the first point: mean wait", "its interval")
                .containsPattern("guides&#34;:\\[\\{&#34;y&#34;:0.0");
        List<String> lines = Outcome.of(SWEEP + " --format csv").out().lines().toList();
        assertThat(lines.get(0))
                .endsWith("asymptotic,difference,difference_stderr,difference_ci_low,difference_ci_high");
        assertThat(lines.get(1)).endsWith(",,,,");
        assertThat(lines.get(2)).doesNotEndWith(",");
    }

    @Test
    void aModelMayBeComparedWithItself() throws IOException {
        JsonNode json = Outcome.of(QUEUE + " --rate 1 --servers 2,2 --replications 500 --format json")
                .json();
        assertThat(json.at("/jobs/1/estimates/0/difference").toString())
                .isEqualTo("{\"estimate\":0,\"stderr\":0,\"ci\":[0,0]}");
    }

    @Test
    void aJobFileResumesThemFromACheckpoint() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                service = "exp(mean=1)"
                [[job]]
                name = "paired"
                command = "maxima"
                customers = 5000
                differences = true
                load = [0.5, 0.6]
                [[job]]
                name = "plain"
                command = "maxima"
                customers = 10
                load = 0.5
                """);
        String run = "run " + jobs + " --no-exact --format csv --replications ";
        String checkpoint = folder.resolve("jobs.ckpt").toString();
        assertThat(Outcome.of(run + 448, "--checkpoint", checkpoint).status()).isZero();
        Outcome resumed = Outcome.of(run + 500, "--checkpoint", checkpoint);
        assertThat(resumed.err()).contains("resuming from the");
        assertThat(resumed.out())
                .hasLineCount(4)
                .isEqualTo(Outcome.of(run + 500).out());
    }

    @Test
    void whatCannotBePairedIsRefusedWithTheReason() {
        Map.of(
                        QUEUE + " --load 0.5",
                        "give a list",
                        QUEUE.replace("--no-exact", "--exact-only") + " --load 0.5,0.6",
                        "simulates nothing",
                        QUEUE + " --rate 1,2 --solve servers --target wait_moment{k=1}<=1",
                        "solve",
                        "busy-period --service exp(mean=1) --load 0.5,0.6 --differences",
                        "stationary, transient and maxima")
                .forEach((line, reason) -> {
                    Outcome outcome = Outcome.of(line);
                    assertThat(outcome.status()).as(line).isEqualTo(2);
                    assertThat(outcome.err()).contains("--differences", reason);
                });
    }
}
