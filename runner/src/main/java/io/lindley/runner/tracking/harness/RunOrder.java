package io.lindley.runner.tracking.harness;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.tracking.result.RunFolder.Run;
import io.lindley.runner.tracking.result.RunInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the runs of a history in order. A step between two commits cannot be seen among runs that are shuffled. */
public final class RunOrder {
    /** What orders the runs. */
    public enum By {
        /** As {@link #NAME}, but plain files whose names differ first in a commit's hash go by {@link #GIT}. */
        AUTO,
        /** Plain files by their names, and then recorded runs by their start. */
        NAME,
        /** The history of a repository, by the hash that is recorded or that is in the file's name. */
        GIT,
        /** The time at which each file was last written. */
        MODIFIED
    }

    private static final Pattern HASH =
            Pattern.compile("(?<![0-9a-z])g?([0-9a-f]{6,64})(?![0-9a-z])", Pattern.CASE_INSENSITIVE);

    private final Path folder;
    private final List<Path> repositories;
    private final Consumer<String> warnings;

    /** Without a repository, that of the runs' own folder and that of the current one are tried. */
    public RunOrder(Path folder, @Nullable Path repository, Consumer<String> warnings) {
        if (repository != null && !Files.isDirectory(repository)) {
            throw new BadArgument("repository", repository + " is not a folder");
        }
        this.folder = folder;
        this.repositories = repository == null ? List.of(folder, Path.of(".")) : List.of(repository);
        this.warnings = warnings;
    }

    /** Sorts runs that come in the order of {@link By#NAME}. */
    public List<Run> sort(List<Run> runs, By by) throws IOException, InterruptedException {
        return switch (by) {
            case NAME -> runs;
            case MODIFIED ->
                runs.stream().sorted(Comparator.comparingLong(this::modified)).toList();
            case GIT ->
                byGit(runs)
                        .orElseThrow(() -> new BadArgument(
                                "order", "git knows too few of the runs' commits; name their clone with --repository"));
            case AUTO -> automatically(runs);
        };
    }

    private long modified(Run run) {
        return folder.resolve(run.path()).toFile().lastModified();
    }

    private List<Run> automatically(List<Run> runs) throws IOException, InterruptedException {
        List<Run> plain =
                runs.stream().filter(run -> run.results().info() == null).toList();
        if (!hashesDecideOrder(plain)) {
            return runs;
        }
        Optional<List<Run>> sorted = byGit(runs);
        if (sorted.isEmpty()) {
            warnings.accept(
                    "the files seem to be named by commit hash, and git does not know those commits here. They are"
                            + " in the order of their names, which can hide a step; give --repository DIR or --order modified");
        }
        return sorted.orElse(runs);
    }

    /** Whether two names are the same up to different hashes, with no date or count in front to order them. */
    private static boolean hashesDecideOrder(List<Run> runs) {
        Map<String, Set<String>> byPrefix = new HashMap<>();
        for (Run run : runs) {
            hashIn(run.path())
                    .ifPresent(hash -> byPrefix.computeIfAbsent(
                                    run.path().substring(0, hash.start()), unused -> new HashSet<>())
                            .add(hash.group(1)));
        }
        return byPrefix.values().stream()
                .anyMatch(hashes -> hashes.size() > 1 && hashes.stream().anyMatch(RunOrder::hasLetter));
    }

    /** Digits alone may be a hash, but beside a word with letters they are more likely a date. */
    private static Optional<MatchResult> hashIn(String path) {
        return HASH.matcher(path).results().max(Comparator.comparing(hash -> hasLetter(hash.group(1))));
    }

    private static boolean hasLetter(String hash) {
        return hash.chars().anyMatch(Character::isLetter);
    }

    /** Empty, unless one of the repositories has the commits of most runs. The other runs are then left out. */
    private Optional<List<Run>> byGit(List<Run> runs) throws IOException, InterruptedException {
        for (Path repository : repositories) {
            NavigableMap<String, Integer> commits = commits(repository);
            Map<Boolean, List<Run>> known =
                    runs.stream().collect(Collectors.partitioningBy(run -> position(run, commits) >= 0));
            List<Run> placed = known.getOrDefault(true, List.of());
            if (2 * placed.size() > runs.size()) {
                known.getOrDefault(false, List.of())
                        .forEach(run -> warnings.accept(run.path()
                                + " is of no commit that git knows, so it has no place in the order (skipped)"));
                return Optional.of(placed.stream()
                        .sorted(Comparator.comparingInt(run -> position(run, commits)))
                        .toList());
            }
        }
        return Optional.empty();
    }

    /** Each commit's position, parents first. Empty if there is no repository, or no git. */
    private static NavigableMap<String, Integer> commits(Path repository) throws IOException, InterruptedException {
        NavigableMap<String, Integer> commits = new TreeMap<>();
        try {
            Processes.run(
                    repository,
                    List.of("git", "rev-list", "--all", "--date-order", "--reverse"),
                    line -> commits.put(line, commits.size()));
        } catch (Processes.Failed | BadInput unavailable) {
            commits.clear();
        }
        return commits;
    }

    private static int position(Run run, NavigableMap<String, Integer> commits) {
        RunInfo info = run.results().info();
        return (info == null ? hashIn(run.path()).map(hash -> hash.group(1)) : Optional.of(info.commit()))
                .map(hash -> hash.toLowerCase(Locale.ROOT))
                .flatMap(hash -> Optional.ofNullable(commits.ceilingEntry(hash))
                        .filter(full -> full.getKey().startsWith(hash)))
                .map(Map.Entry::getValue)
                .orElse(-1);
    }
}
