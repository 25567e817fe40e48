package io.lindley.runner.tracking.result;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads every run under a folder: recorded ones, and plain JMH files. */
public final class RunFolder {
    private static final Pattern RESULT_FILE = Pattern.compile("(?is).*\\.(json|csv|scsv)(\\.gz)?");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** One run, with its path from the folder. */
    public record Run(String path, JmhRun results) {
        /** The commit, where it was recorded. */
        public String label() {
            RunInfo info = results.info();
            return info == null ? path : info.revision();
        }

        /** Times are compared only among runs for which this is the same. */
        public String machine() {
            RunInfo info = results.info();
            String jdk = results.jdk();
            return info != null
                    ? info.machine() + ", " + info.profile() + " profile"
                    : jdk != null ? "unknown machine, JDK " + Machine.release(jdk) : "unknown machine";
        }

        private Instant started() {
            RunInfo info = results.info();
            return info == null ? Instant.MIN : info.started();
        }
    }

    private record Attempt(@Nullable Run run, List<String> messages) {}

    private RunFolder() {}

    /** Plain files in the order of their names, then recorded runs in the order of time. A bad file is skipped. */
    public static List<Run> read(Path folder, Consumer<String> warnings) {
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder
                    + (Files.exists(folder)
                            ? " is a file; history reads a folder of runs"
                            : ": no such folder; name one that holds recorded runs or JMH files"));
        }
        List<String> messages = new ArrayList<>();
        List<Path> paths = paths(folder, unlisted -> messages.add(unlisted + " cannot be listed (skipped)"));
        List<Attempt> attempts =
                paths.parallelStream().map(path -> attempt(folder, path)).toList();
        attempts.forEach(attempt -> messages.addAll(attempt.messages));
        List<Run> runs = attempts.stream()
                .flatMap(attempt -> Stream.ofNullable(attempt.run))
                .sorted(Comparator.comparing(Run::started))
                .toList();
        if (runs.isEmpty()) {
            throw new BadInput(
                    messages.isEmpty()
                            ? folder + " holds no recorded run and no JMH file; lindley bench --record makes one"
                            : folder + " holds no run that can be read: " + messages.get(0));
        }
        messages.forEach(warnings);
        return runs;
    }

    /** The JMH files and recorded runs under a folder, by name. A folder that cannot be listed is passed on. */
    static List<Path> paths(Path folder, Consumer<Path> unlisted) {
        List<Path> paths = new ArrayList<>();
        collect(folder, paths, unlisted);
        paths.sort(Comparator.comparing(RunFolder::withNumbersPadded));
        return paths;
    }

    private static void collect(Path folder, List<Path> paths, Consumer<Path> unlisted) {
        if (Files.exists(folder.resolve(RunInfo.FILE))) {
            paths.add(folder);
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(
                            entry -> !entry.getFileName().toString().startsWith("."))
                    .toList()) {
                if (Files.isDirectory(entry)) {
                    // A link is followed to a run, but no further, since links can form a cycle.
                    if (!Files.isSymbolicLink(entry) || Files.exists(entry.resolve(RunInfo.FILE))) {
                        collect(entry, paths, unlisted);
                    }
                } else if (RESULT_FILE.matcher(entry.toString()).matches()) {
                    paths.add(entry);
                }
            }
        } catch (IOException e) {
            unlisted.accept(folder);
        }
    }

    private static Attempt attempt(Path folder, Path path) {
        List<String> messages = new ArrayList<>();
        try {
            return new Attempt(new Run(folder.relativize(path).toString(), JmhRun.read(path, messages::add)), messages);
        } catch (BadInput e) {
            return new Attempt(null, List.of(e.getMessage() + " (skipped)"));
        }
    }

    /** Puts run-9 before run-10. */
    private static String withNumbersPadded(Path path) {
        return DIGITS.matcher(path.toString())
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }
}
