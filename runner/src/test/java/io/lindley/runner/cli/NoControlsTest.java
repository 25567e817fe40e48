package io.lindley.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoControlsTest {
    @ParameterizedTest
    @CsvSource({"stationary, of = 'workload'", "transient, times = 8"})
    void theKeyOfAJobFileGivesThePlainError(String command, String key, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("jobs.toml"), """
                service = "exp(mean=1)"
                load = 0.6
                moments = 1
                replications = 1e5
                no-exact = true
                command = "%s"
                %s
                [[job]]
                name = "controlled"
                [[job]]
                name = "plain"
                no-controls = true
                """.formatted(command, key));
        JsonNode jobs = Outcome.of("run --format json", file.toString()).json().get("jobs");
        assertThat(jobs.at("/0/estimates/0/stderr").asDouble())
                .isPositive()
                .isLessThan(jobs.at("/1/estimates/0/stderr").asDouble() / 2);
    }
}
