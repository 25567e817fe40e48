package io.lindley.spark;

import static io.lindley.spark.Commands.bits;
import static io.lindley.spark.Commands.words;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.cli.Cli;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class EarlierCheckpointTest {
    private static final Path STORED = Path.of("..", "runner", "src", "test", "resources", "checkpoints");

    @Test
    void anExtensionResumesOnSparkWithTheLocalBits(@TempDir Path folder) throws IOException {
        Path moved = Files.copy(STORED.resolve("format-1.ckpt"), folder.resolve("moved.ckpt"));
        Path local = Files.copy(STORED.resolve("format-1.ckpt"), folder.resolve("local.ckpt"));
        extend(moved, "--replications 6001");
        assertThat(extend(moved, "--replications 20000 --spark local[2]"))
                .isEqualTo(extend(local, "--replications 20000"));
    }

    private static List<String> extend(Path checkpoint, String flags) throws IOException {
        Path output = checkpoint.resolveSibling("out.json");
        List<String> command =
                words("run", STORED.resolve("format-1.toml"), flags, "--checkpoint", checkpoint, "--output", output);
        StringWriter printed = new StringWriter();
        PrintWriter writer = new PrintWriter(printed);
        assertThat(Cli.run(command.toArray(new String[0]), writer, writer))
                .as(printed::toString)
                .isZero();
        assertThat(printed.toString()).contains("not those of an unbroken run");
        return bits(new ObjectMapper().readTree(output.toFile()));
    }
}
