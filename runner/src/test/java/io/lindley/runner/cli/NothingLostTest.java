package io.lindley.runner.cli;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.lindley.runner.Main;
import io.lindley.runner.jobs.Ran;
import io.lindley.runner.output.SafeFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class NothingLostTest {
    private static final String DATA = "time,size\n0,3\n1,1\n";
    private static final String SMALL = "transient --load 0.5 --times 1 --replications 64 --no-exact --service";
    private static final String QUESTION = SMALL + " exp(mean=1)";

    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void writeData() throws IOException {
        data = Files.writeString(folder.resolve("t.csv"), DATA);
    }

    /** Runs a line of the shell in the folder, where {@code lindley} starts a JVM of its own. */
    private Ran shell(String line) throws IOException, InterruptedException {
        String function =
                "lindley() { \"$JAVA\" -XX:TieredStopAtLevel=1 $JAVA_OPTS " + Main.class.getName() + " \"$@\"; }; ";
        ProcessBuilder builder = new ProcessBuilder("bash", "-o", "pipefail", "-c", function + line);
        builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
        builder.environment()
                .put(
                        "CLASSPATH",
                        Stream.of(System.getProperty("java.class.path").split(":", -1))
                                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                                .collect(Collectors.joining(":")));
        Process process = builder.directory(folder.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Ran(process.waitFor(), out, err);
    }

    @Test
    void theDataOfALawIsSafeUnderAnyOfItsNames() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), data);
        Path hardLink = Files.createLink(folder.resolve("hard.csv"), data);
        for (Path name : List.of(data, link, hardLink)) {
            for (String flag : List.of("--output", "--report", "--checkpoint")) {
                lindley(SMALL, "empirical(file=" + data + ",column=size)", flag, name)
                        .assertRefused(flag, "would be lost");
            }
        }
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                output = "t.csv"
                command = "stationary"
                load = 0.5
                service = "empirical(file=t.csv,column=size)"
                """);
        lindley("run", jobs).assertRefused("line 1: output:", "would be lost");
        assertThat(data).hasContent(DATA);
    }

    @Test
    void twoOutputsNeverShareAFileThatDoesNotExistYet() throws IOException {
        Path page = folder.resolve("x.html");
        Path dangling = Files.createSymbolicLink(folder.resolve("link.html"), Path.of("x.html"));
        Path linkedFolder = Files.createSymbolicLink(folder.resolve("here"), folder);
        for (Path name : List.of(page, dangling, linkedFolder.resolve("x.html"))) {
            lindley(QUESTION, "--output", page, "--report", name).assertRefused("is also the file of --output");
        }
        assertThat(page).doesNotExist();
    }

    @Test
    void aDanglingLinkIsWrittenThrough() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("new.csv"));
        assertThat(lindley(QUESTION, "--output", link).status()).isZero();
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("new.csv")).content().startsWith("quantity,");
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        lindley(QUESTION, "--output", loop).assertRefused("loop");
    }

    @Test
    void theShellsRedirectionsCount() throws Exception {
        shell("lindley replay - --departures t.csv < t.csv").assertRefused("--departures", "would be lost");
        shell("lindley replay t.csv >> t.csv").assertRefused("standard output is redirected to t.csv");
        shell("lindley replay t.csv --report x.html > x.html").assertRefused("where standard output goes");
        assertThat(data).hasContent(DATA);
    }

    @Test
    void standardOutputByNameIsAppendedTo() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "earlier\n");
        shell("lindley replay t.csv --departures /dev/stdout --output /dev/stdout --format csv >> log");
        assertThat(log).content().startsWith("earlier\n").contains("row,arrival,size", "discipline,quantity");
    }

    @Test
    void aReaderThatLeavesIsNoErrorButAFullDiskIs() throws Exception {
        String path = "lindley path --load 0.5 --service 'exp(mean=1)' --format csv --customers 3000";
        assertThat(shell(path + " | head -1")).isEqualTo(new Ran(0, "time,arriving_work,workload,queue_fcfs\n", ""));
        assertThat(shell(path + " > /dev/full").status()).isEqualTo(3);
    }

    @Test
    void aWriteThatFailsHalfwayLeavesTheOldFileAndNothingElse() {
        assertThatIOException()
                .isThrownBy(() -> SafeFile.writeText(data, writer -> {
                    writer.write("x".repeat(200_000));
                    throw new IOException("No space left on device");
                }))
                .withMessageContaining("t.csv: No space left");
        assertThat(data).hasContent(DATA);
        assertThat(folder.toFile().list()).containsExactly("t.csv");
    }

    @Test
    void noControlCharacterReachesTheTerminal() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                name = "a\\u001b[2J\\u009bb"
                command = "maxima"
                load = 0.5
                service = "exp(mean=1)"
                customers = 2
                levels = 1000
                replications = 64
                """);
        for (String format : List.of("table", "csv", "json")) {
            Ran ran = lindley("run", jobs, "--format", format);
            assertThat(ran.err()).contains("warning");
            assertThat(ran.out() + ran.err()).contains("[2J").doesNotContain("\u001b", "\u009b");
        }
        assertThat(lindley("run", jobs, "--format json")
                        .json()
                        .at("/jobs/0/name")
                        .asText())
                .isEqualTo("a\u001b[2J\u009bb");
        lindley("replay", "a\u001b[2J.csv").assertRefused("a?[2J.csv");
    }

    @Test
    void aTraceThatOutgrowsTheHeapIsRefusedWithAHeapThatWillDo() throws Exception {
        String replay = " lindley replay long.csv --time-column 1 --end-column 2 --class-column 3 --capacity 9";
        shell("yes 0,1,a | head -600000 > long.csv; JAVA_OPTS=-Xmx24m" + replay)
                .assertRefused("600000 lines", "JAVA_OPTS=-Xmx86m");
        assertThat(shell("JAVA_OPTS=-Xmx86m" + replay).out()).containsPattern("lost +599991\n");
    }
}
