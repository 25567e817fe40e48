package io.lindley.runner.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.cli.Outcome;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs command lines in a folder, as a reader would type them. Starting Java costs more than most examples do, so one
 * JVM in that folder serves all of lindley's commands.
 */
final class Terminal implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path JAVA_BIN = Path.of(System.getProperty("java.home"), "bin");
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final Pattern LINDLEY =
            Pattern.compile("(?s)\\s*(?:(?:\\S*/)?lindley|spark-submit .*lindley-spark\\.jar)\\s(.*)");

    private final Path folder;
    private final Process server;
    private final PrintStream requests;
    private final BufferedReader replies;

    Terminal(Path folder) throws IOException {
        this.folder = folder;
        String java = JAVA_BIN.resolve("java").toString();
        String options = "@" + Path.of("src", "main", "launcher", "jvm.options").toAbsolutePath();
        server = new ProcessBuilder(
                        java,
                        options,
                        "--add-modules=jdk.incubator.vector",
                        "-XX:+UseSerialGC",
                        "-cp",
                        CLASS_PATH,
                        Server.class.getName())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = new PrintStream(server.getOutputStream(), true, UTF_8);
        replies = server.inputReader(UTF_8);
    }

    /** Reads the words of one command from each line, and answers with its outcome. */
    static final class Server {
        private Server() {}

        public static void main(String[] args) throws IOException {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            PrintStream out = new PrintStream(System.out, true, UTF_8);
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] words = JSON.readValue(line, String[].class);
                out.println(JSON.writeValueAsString(Outcome.of(words[0], Arrays.copyOfRange(words, 1, words.length))));
            }
        }
    }

    Outcome run(String command) throws IOException, InterruptedException {
        Optional<List<String>> words = lindleyWords(command);
        if (words.isEmpty()) {
            // The launcher's jars are not built yet when the tests run.
            return shell(command.replace("\"target/launcher/*\"", "\"$CLASSPATH\""));
        }
        requests.println(JSON.writeValueAsString(words.get()));
        return JSON.readValue(replies.readLine(), Outcome.class);
    }

    /** The arguments that the shell would hand to lindley, if this is one of its commands. */
    Optional<List<String>> lindleyWords(String command) throws IOException, InterruptedException {
        Matcher lindley = LINDLEY.matcher(command);
        if (!lindley.matches()) {
            return Optional.empty();
        }
        Outcome words = shell("printf '%s\\n' " + lindley.group(1));
        assertThat(words.err()).as(command).isEmpty();
        return Optional.of(words.out().lines().toList());
    }

    /** What the shell says of a script that it reads and does not run. */
    Outcome parse(String script) throws IOException, InterruptedException {
        return start("sh", "-n", "-c", script);
    }

    private Outcome shell(String script) throws IOException, InterruptedException {
        return start("sh", "-c", script);
    }

    private Outcome start(String... command) throws IOException, InterruptedException {
        Path err = folder.resolve("standard-error");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
        builder.environment().put("CLASSPATH", CLASS_PATH);
        builder.environment().merge("PATH", JAVA_BIN.toString(), (path, java) -> java + File.pathSeparator + path);
        Process process = builder.start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, Files.readString(err));
    }

    @Override
    public void close() {
        requests.close();
        server.onExit().join();
    }
}
