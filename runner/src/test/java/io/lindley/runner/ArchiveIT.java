package io.lindley.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked in a path with spaces and run through two links, with a bare environment. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final String VERSION = System.getProperty("lindley.version");
    private static final String QUESTION = "transient --load 0.8 --discipline ps --times 1,10 --format json";
    private static final String LAW = "pareto(shape=2.5, mean=1)";

    @TempDir
    static Path directory;

    @BeforeAll
    static void install() throws Exception {
        Files.copy(Path.of("target", "lindley-" + VERSION + ".tar.gz"), directory.resolve("archive.tar.gz"));
        Outcome outcome = shell("""
                mkdir 'my tools' bin && tar -xzf archive.tar.gz -C 'my tools'
                ln -s "$PWD/my tools"/lindley-*/bin 'linked bin'
                ln -s '../linked bin/lindley' bin/lindley
                """);
        assertThat(outcome).isEqualTo(new Outcome(0, "", ""));
    }

    @Test
    void aQuestionGivesTheSameBitsOnTheVectorKernels() throws Exception {
        String question = QUESTION + " --replications 20000 --service";
        Outcome outcome = shell("lindley " + question + " '" + LAW + "' --kernels vector");
        JsonNode expected = Outcome.of(question, LAW, "--kernels=scalar").json();
        assertThat(outcome.json().get("estimates")).isEqualTo(expected.get("estimates"));
        assertThat(outcome.err()).doesNotContain("incubator");
    }

    @Test
    void aPipeGetsNoProgressAndNoColour() throws Exception {
        Outcome outcome = shell("lindley " + QUESTION + " --time-limit 1.5s --service 'exp(mean=1)'");
        assertThat(outcome.json().at("/run/seconds").asDouble()).isGreaterThan(0.5);
        assertThat(outcome.err()).isEmpty();
        assertThat(shell("lindley transient --help").out()).contains("Example").doesNotContain("\033");
    }

    @Test
    void noColorOverridesForcedColour() throws Exception {
        assertThat(shell("CLICOLOR_FORCE=1 lindley run --help").out()).contains("\033");
        assertThat(shell("CLICOLOR_FORCE=1 NO_COLOR=1 lindley run --help").out())
                .doesNotContain("\033");
    }

    @Test
    void namesBeyondAsciiSurviveTheCLocale() throws Exception {
        Outcome outcome = shell("""
                printf 'time,durée\\n0,3\\n1,1\\n' >é.csv
                lindley replay é.csv --size-column durée --format csv --report page.html
                """);
        assertThat(outcome.out()).as(outcome.err()).contains("last_departure,,4,");
        assertThat(directory.resolve("page.html")).content(UTF_8).contains("é.csv", "uPlot");
    }

    @Test
    void theVersionIsThatOfTheBuild() throws Exception {
        assertThat(shell("lindley --version")).isEqualTo(new Outcome(0, "lindley " + VERSION + "\n", ""));
    }

    @Test
    void benchRunsAndRecordsWithNoCheckout() throws Exception {
        assertThat(shell("lindley bench --smoke 'WaitMaxima.baseline$'"))
                .isEqualTo(new Outcome(0, "All 1 series ran.\n", ""));

        Outcome outcome =
                shell("lindley bench --quick --record 'WaitMaxima.baseline$' && lindley history && cat results/*/*");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .contains("v" + VERSION, "in 1 run", "rawData")
                .doesNotContain(System.getProperty("java.home"));
    }

    @Test
    void everyLinkLeadsToAFileOfTheArchive() throws IOException {
        Pattern link = Pattern.compile("]\\((?!https?:)([^)#]+)");
        List<Path> targets = new ArrayList<>();
        try (Stream<Path> files = Files.walk(directory.resolve("my tools"))) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                link.matcher(Files.readString(page))
                        .results()
                        .forEach(found -> targets.add(page.resolveSibling(found.group(1))));
            }
        }
        assertThat(targets).isNotEmpty().filteredOn(Files::notExists).isEmpty();
    }

    @Test
    void whatIsMissingIsNamed() throws Exception {
        assertRefused("lindley bench --against main", 2, "clone");
        assertRefused("lindley " + QUESTION + " --service 'exp(mean=1)' --spark local", 2, "checkout");
        assertRefused("JAVA_HOME=nowhere lindley --version", 3, "JAVA_HOME");
        assertRefused("cp bin/lindley bin/copy && copy --version", 3, "link");
    }

    private static void assertRefused(String script, int status, String cause) throws Exception {
        Outcome outcome = shell(script);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err()).hasLineCount(1).contains(cause);
    }

    private static Outcome shell(String script) throws IOException, InterruptedException {
        Path out = directory.resolve("out");
        Path err = directory.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        Files.writeString(directory.resolve("script"), script).toString())
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        environment.clear();
        environment.put("PATH", directory.resolve("bin") + ":" + System.getenv("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("TERM", "xterm");
        return new Outcome(builder.start().waitFor(), Files.readString(out), Files.readString(err));
    }
}
