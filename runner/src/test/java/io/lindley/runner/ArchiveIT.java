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
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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

    /** An entry of the notices, with the library's name and its licences as groups. */
    private static final Pattern LIBRARY = Pattern.compile("(?m)^\\S+:(\\S+):\\S+\\R.*\\R(.*)");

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

    /** On a busy machine a short limit may leave no estimate, or one with a warning, and is then doubled. */
    @Test
    void aPipeGetsNoProgressAndNoColour() throws Exception {
        double seconds = 0.75;
        Outcome outcome;
        do {
            seconds *= 2;
            outcome = shell("lindley " + QUESTION + " --time-limit " + seconds + "s --service 'exp(mean=1)'");
        } while ((outcome.status() != 0 || !outcome.json().get("warnings").isEmpty()) && seconds < 20);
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

    private static List<Path> list(String folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(home().resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static Path home() {
        return directory.resolve("my tools").resolve("lindley-" + VERSION);
    }

    @Test
    void theNoticesNameEveryLibraryAndHoldEveryLicenceButApaches() throws IOException {
        String notices = Files.readString(home().resolve("THIRD-PARTY.txt"));
        assertThat(list("lib", ".jar"))
                .map(jar -> jar.getFileName().toString().replace(".jar", ""))
                .filteredOn(jar -> !jar.matches("lindley.*|benchmarks"))
                .isNotEmpty()
                .allSatisfy(jar -> assertThat(notices.replace(':', '-')).contains(jar));

        String all = notices + Files.readString(home().resolve("THIRD-PARTY-benchmarks.txt"));
        assertThat(all).contains("ANTLR", "jmh-core").doesNotContain("Lesser", "LGPL", "Unknown");
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(home().resolve("licenses"))) {
            files.filter(Files::isRegularFile).forEach(file -> texts.add(file.toString()));
        }
        assertThat(LIBRARY.matcher(all)
                        .results()
                        .filter(entry -> !entry.group(2).contains("Apache")))
                .isNotEmpty()
                .allSatisfy(entry -> assertThat(texts)
                        .as("a jar without its licence needs a file in src/main/archive/licenses")
                        .anyMatch(file -> file.contains(entry.group(1))));
    }

    @Test
    void theBenchmarksHoldNoneOfSsjsLibrariesAndNeedNone() throws Exception {
        try (var jar = new ZipFile(home().resolve("lib/benchmarks.jar").toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName)).noneMatch(name -> name.matches("(org/jfree|hep|cern)/.*"));
        }
        assertThat(shell("lindley bench --smoke 'WaitMaxima.ssj$'").out()).isEqualTo("All 1 series ran.\n");
    }

    @Test
    void oneClassArchiveServesEveryTimeZone() throws Exception {
        assertThat(shell("TZ=EST5 lindley --version && TZ=JST-9 TIME_STYLE=full-iso lindley --version")
                        .status())
                .isZero();
        assertThat(list("lib", ".jsa")).hasSize(1);
    }

    @Test
    void aMissingFusedMultiplyAddIsNamedBeforeTheRun() throws Exception {
        Outcome outcome = shell("JAVA_OPTS=-XX:-UseFMA lindley " + QUESTION
                + " --service 'exp(mean=1)' --replications 10 --no-exact 2>&1");
        assertThat(outcome.out()).startsWith("warning: without fused multiply-add");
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
