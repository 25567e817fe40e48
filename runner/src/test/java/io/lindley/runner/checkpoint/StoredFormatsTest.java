package io.lindley.runner.checkpoint;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.checkpoint.CheckpointFormat.Contents;
import io.lindley.runner.checkpoint.SavedRun.EarlierPart;
import io.lindley.runner.jobs.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each format has a job file, the checkpoint that it left, and the results that it printed then. To store a new format,
 * copy the last job file and checkpoint under the new number, raise the counts, and give it to {@code ./lindley run}.
 */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src", "test", "resources", "checkpoints");

    static IntStream formats() {
        return IntStream.rangeClosed(1, CheckpointFormat.VERSION);
    }

    private static Path stored(int format, String ending) {
        return STORED.resolve("format-" + format + "." + ending);
    }

    private static JsonNode results(int format) throws IOException {
        return new ObjectMapper().readTree(stored(format, "json").toFile());
    }

    @ParameterizedTest
    @MethodSource("formats")
    void itOpensWithEveryRun(int format) throws IOException {
        assertThat(CheckpointFormat.read(stored(format, "ckpt")).runs())
                .map(run -> run.key().generator() + " " + run.replications())
                .isEqualTo(results(format).findValues("run").stream()
                        .map(run -> run.get("rng").asText() + " " + run.get("replications"))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("formats")
    void itResumesToItsOldEstimates(int format, @TempDir Path folder) throws IOException {
        Path file = Files.copy(stored(format, "ckpt"), folder.resolve("run.ckpt"));
        Path output = folder.resolve("out.json");
        Ran ran = lindley("run", stored(format, "toml"), "--checkpoint", file, "--output", output);
        assertThat(ran.err()).contains("resuming from");
        JsonNode resumed = new ObjectMapper().readTree(output.toFile());
        assertThat(resumed.findValues("estimate"))
                .isNotEmpty()
                .isEqualTo(results(format).findValues("estimate"));
        assertThat(resumed.findValues("customers")).isEqualTo(results(format).findValues("customers"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void itsExtensionResumesWithTheBitsOfAnUnbrokenExtension(int format, @TempDir Path folder) throws IOException {
        Path broken = Files.copy(stored(format, "ckpt"), folder.resolve("broken.ckpt"));
        Path unbroken = Files.copy(stored(format, "ckpt"), folder.resolve("unbroken.ckpt"));
        extend(format, broken, "--replications 9001 --threads 1");
        assertThat(extend(format, broken, "--replications 12000 --threads 3"))
                .isEqualTo(extend(format, unbroken, "--replications 12000"))
                .allMatch(bits -> bits.startsWith("12000 "));
        for (SavedRun run : CheckpointFormat.read(stored(format, "ckpt")).runs()) {
            EarlierPart part = run.closed(1).earlier().get(run.earlier().size());
            assertThat(part.counters())
                    .isGreaterThanOrEqualTo(
                            (run.chunks().chunks() + 1) * run.key().stride());
        }
    }

    private static List<String> extend(int format, Path file, String flags) throws IOException {
        Path output = file.resolveSibling("out.json");
        Ran ran = lindley("run", stored(format, "toml"), flags, "--checkpoint", file, "--output", output);
        assertThat(ran.err()).contains("not those of an unbroken run");
        return Ran.bits(new ObjectMapper().readTree(output.toFile()));
    }

    @Test
    void todaysFormatIsWrittenAsItWasStored() throws IOException {
        Path file = stored(CheckpointFormat.VERSION, "ckpt");
        Contents contents = CheckpointFormat.read(file);
        assertThat(contents.runs())
                .allMatch(run -> !run.earlier().isEmpty() && run.chunks().chunks() > 0 && run.shortChunk() != null);
        assertThat(file).hasBinaryContent(CheckpointFormat.encode(contents));
    }
}
