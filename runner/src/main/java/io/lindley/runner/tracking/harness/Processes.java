package io.lindley.runner.tracking.harness;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs git, Maven and JMH, with no shell between, and leaves none of them running when lindley is stopped. */
public final class Processes {
    private static final int LINES_QUOTED = 30;

    /** The program ran, and ended with a status other than 0. */
    public static final class Failed extends IOException {
        private static final long serialVersionUID = 1;

        Failed(String message) {
            super(message);
        }
    }

    private Processes() {}

    public static String output(Path folder, List<String> command) throws IOException, InterruptedException {
        var text = new StringBuilder();
        run(folder, command, line -> text.append(line).append('\n'));
        return text.toString();
    }

    /** Passes on each line that the program writes, to either stream. */
    static void run(Path folder, List<String> command, Consumer<String> lines)
            throws IOException, InterruptedException {
        run(folder, command, Map.of(), lines);
    }

    /** The same, with these variables added to its environment. */
    static void run(Path folder, List<String> command, Map<String, String> variables, Consumer<String> lines)
            throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(variables);
        // Inside a git hook these point at the caller's repository, whatever folder git is started in.
        List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE").forEach(builder.environment()::remove);
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new BadInput(command.get(0) + " is needed, and cannot be started: " + e.getMessage());
        }
        var stopper = new Thread(() -> stop(process));
        Runtime.getRuntime().addShutdownHook(stopper);
        Deque<String> last = new ArrayDeque<>();
        try (var reader = process.inputReader(Charset.defaultCharset())) {
            process.getOutputStream().close();
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                lines.accept(line);
                last.add(line);
                if (last.size() > LINES_QUOTED) {
                    last.remove();
                }
            }
            if (process.waitFor() != 0) {
                throw new Failed(String.join(" ", command) + " ended with status " + process.exitValue() + ":\n"
                        + String.join("\n", last));
            }
        } finally {
            stop(process);
            forget(stopper);
        }
    }

    private static void stop(Process process) {
        List<ProcessHandle> forks = process.descendants().toList();
        process.destroy();
        forks.forEach(ProcessHandle::destroy);
    }

    static void forget(Thread shutdownHook) {
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running already, and does the same work.
        }
    }
}
