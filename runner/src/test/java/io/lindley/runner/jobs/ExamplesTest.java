package io.lindley.runner.jobs;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.runner.cli.Commands;
import io.lindley.runner.cli.question.QuestionCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyQuestionHasAnExample() {
        assertThat(Commands.ALL)
                .filteredOn(entry -> entry.create().get() instanceof QuestionCommand)
                .isNotEmpty()
                .allSatisfy(entry -> assertThat(EXAMPLES.resolve(entry.name() + ".toml"))
                        .content()
                        .contains("command = \"" + entry.name() + "\""));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleRunsAtASmallBudget(Path example) throws IOException {
        Ran ran = lindley("run", example, "--replications 2000 --time-limit 1h --no-exact --format json");
        JsonNode jobs = ran.json().get("jobs");
        assertThat(jobs)
                .isNotEmpty()
                .allSatisfy(job -> assertThat(job.get("estimates")).isNotEmpty());
        assertThat(ran.err()).doesNotContain(example.toString());
    }

    /** A network's comments have commands, which a backslash may continue. */
    @ParameterizedTest
    @ValueSource(strings = {"pool", "fan-out", "retry-storm"})
    void theCommandsInANetworkAreAccepted(String name) throws IOException {
        String text = Files.readString(EXAMPLES.resolve("networks/" + name + ".toml"));
        assertThat(text.replaceAll("\\\\\\R# +", "").lines().filter(line -> line.startsWith("#   lindley ")))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String command = line.substring("#   lindley ".length()).replace("\"", "");
                    Ran ran = lindley(command.replace("examples/", "../examples/"), "--dry-run");
                    assertThat(ran.status()).as(ran.err()).isZero();
                });
    }
}
