package io.lindley.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's line for each product on a log in its format, which holds jobs of 5 s at time 0 and 4 s at time 2. */
class DocumentedLogsTest {
    private static final Path MANUAL = Path.of("..", "docs", "data.md");
    private static final Path LOGS = Path.of("src", "test", "resources", "logs");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nginx.log",
                "haproxy.log",
                "alb.log",
                "jmeter.jtl",
                "k6.json",
                "gatling.log",
                "sacct.txt",
                "iis.log",
                "slow.log"
            })
    void theLineInTheManualReadsTheLog(String file) throws IOException {
        String start = "lindley replay " + file + " ";
        String line = Files.readAllLines(MANUAL).stream()
                .filter(text -> text.contains(start))
                .findFirst()
                .orElseThrow();
        String[] flags = WORD.matcher(line.substring(line.indexOf(start) + start.length()))
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toArray(String[]::new);
        JsonNode report =
                Outcome.of("replay --format json " + LOGS.resolve(file), flags).json();
        Map<String, Double> figures = new HashMap<>();
        report.get("estimates")
                .forEach(row -> figures.put(
                        row.get("quantity").asText(), row.get("estimate").asDouble()));
        assertThat(figures.get("customers")).isEqualTo(2);
        assertThat(figures.get("wait_mean")).isCloseTo(1.5, within(1e-12));
        assertThat(figures.get("last_departure")).isCloseTo(9, within(1e-12));
    }
}
