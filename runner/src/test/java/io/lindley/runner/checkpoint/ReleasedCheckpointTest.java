package io.lindley.runner.checkpoint;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.lindley.runner.checkpoint.CheckpointFormat.Contents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The checkpoint that each release made of every question, simulator and rare-event method gives the estimates that it
 * gave then, and can be extended. A question that fails here must override {@code Study.continuation}.
 */
class ReleasedCheckpointTest {
    private static final Path STORED = Path.of("src", "test", "resources", "checkpoints");
    private static final Pattern COUNT = Pattern.compile("(?m)^replications = (\\d+)$");

    /** An extension that misreads the saved tally moves an estimate by far more standard errors than this. */
    private static final double MOST_STDERRS = 6;

    @TempDir
    Path folder;

    static Stream<Arguments> questions() {
        List<String> first = List.of("transient-", "maxima-", "stationary-", "busy-", "departure-", "rare-");
        return Stream.concat(
                first.stream().map(prefix -> arguments("release-0.1.0", prefix)),
                Stream.concat(first.stream(), Stream.of("ruin-")).map(prefix -> arguments("release-4476a3c", prefix)));
    }

    /** A solve saves no tally, so its job file is all that a user has stored. */
    @Test
    void releasedSolveStillFindsItsAnswer() throws IOException {
        Files.copy(STORED.resolve("sizes.csv"), folder.resolve("sizes.csv"));
        List<JsonNode> released = released("release-4476a3c", "solve-");
        List<JsonNode> now = jobs(run("release-4476a3c", "solve-", 1), "solve-");
        assertThat(released).isNotEmpty().hasSameSizeAs(now);
        for (int job = 0; job < released.size(); job++) {
            JsonNode value = released.get(job).at("/solution/value");
            assertThat(value.isNumber()).isTrue();
            assertThat(now.get(job).at("/solution/value")).isEqualTo(value);
        }
    }

    /** Runs the jobs whose names begin so: with their old budgets, with twice their counts, and with three times. */
    @ParameterizedTest
    @MethodSource("questions")
    void opensAndExtends(String release, String prefix) throws IOException {
        Contents stored = CheckpointFormat.read(STORED.resolve(release + ".ckpt"));
        List<SavedRun> runs = stored.runs().stream()
                .filter(run -> run.key().label().startsWith("'" + prefix))
                .toList();
        Files.write(folder.resolve("run.ckpt"), CheckpointFormat.encode(new Contents(stored.streamVersion(), runs)));
        Files.copy(STORED.resolve("sizes.csv"), folder.resolve("sizes.csv"));
        List<JsonNode> released = released(release, prefix);
        assertThat(released).isNotEmpty().hasSameSizeAs(runs);
        for (int factor = 1; factor <= 3; factor++) {
            List<JsonNode> now = jobs(run(release, prefix, factor), prefix);
            int times = factor;
            assertSoftly(softly -> {
                for (int job = 0; job < released.size(); job++) {
                    compare(softly, released.get(job), now.get(job), times);
                }
            });
        }
    }

    private JsonNode run(String release, String prefix, int factor) throws IOException {
        String[] sections = Files.readString(STORED.resolve(release + ".toml")).split("(?=\\[\\[job]])", -1);
        StringBuilder text = new StringBuilder(sections[0]);
        for (String section : sections) {
            if (section.contains("name = \"" + prefix)) {
                text.append(COUNT.matcher(section)
                        .replaceAll(count -> "replications = " + factor * Long.parseLong(count.group(1))));
            }
        }
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), text);
        Path checkpoint = folder.resolve("run.ckpt");
        return Files.exists(checkpoint)
                ? lindley("run", jobs, "--format json --checkpoint", checkpoint).json()
                : lindley("run", jobs, "--format json").json();
    }

    private static List<JsonNode> released(String release, String prefix) throws IOException {
        return jobs(
                new ObjectMapper().readTree(STORED.resolve(release + ".json").toFile()), prefix);
    }

    private static List<JsonNode> jobs(JsonNode results, String prefix) {
        List<JsonNode> jobs = new ArrayList<>();
        results.get("jobs").forEach(jobs::add);
        jobs.removeIf(job -> !job.get("name").asText().startsWith(prefix));
        return jobs;
    }

    private static void compare(SoftAssertions softly, JsonNode then, JsonNode now, int factor) {
        String name = then.get("name").asText();
        int growth = name.endsWith("default-budget") || name.endsWith("rel-error") ? 1 : factor;
        softly.assertThat(now.at("/run/replications").asLong())
                .as(name)
                .isEqualTo(growth * then.at("/run/replications").asLong());
        softly.assertThat(now.get("warnings").toString()).as(name).contains("not those of an unbroken run");
        for (JsonNode old : then.get("estimates")) {
            String label =
                    name + " times " + growth + ": " + old.get("quantity").asText() + old.get("at");
            JsonNode row = sameRow(now, old);
            double estimate = old.get("estimate").asDouble(Double.NaN);
            if (row.isMissingNode()) {
                softly.fail(label + " is gone");
            } else if (!Double.isFinite(estimate)) {
                softly.assertThat(growth > 1 || row.get("estimate").equals(old.get("estimate")))
                        .as(label)
                        .isTrue();
            } else if (growth == 1) {
                softly.assertThat(row.get("estimate").asDouble(Double.NaN))
                        .as(label)
                        .isCloseTo(estimate, within(1e-12 * Math.abs(estimate)));
            } else if (old.get("stderr").asDouble() > 0 && row.get("stderr").asDouble() > 0) {
                double stderr =
                        Math.max(old.get("stderr").asDouble(), row.get("stderr").asDouble());
                softly.assertThat(row.get("estimate").asDouble(Double.NaN))
                        .as(label)
                        .isCloseTo(estimate, within(MOST_STDERRS * stderr));
            }
        }
    }

    private static JsonNode sameRow(JsonNode report, JsonNode row) {
        for (JsonNode other : report.get("estimates")) {
            if (other.get("quantity").equals(row.get("quantity"))
                    && other.get("at").equals(row.get("at"))) {
                return other;
            }
        }
        return MissingNode.getInstance();
    }
}
