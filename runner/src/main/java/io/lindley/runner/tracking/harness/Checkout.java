package io.lindley.runner.tracking.harness;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A tree of lindley's sources. */
public record Checkout(Path root) implements BenchSource {
    /** The tree that the launcher runs from; for an installed lindley, the current folder. */
    public static Checkout home() {
        return new Checkout(Path.of(System.getProperty("lindley.home", "")).toAbsolutePath());
    }

    /** The current folder may be another project's, which must not be built in lindley's name. */
    boolean isOfLindley() {
        return Files.isDirectory(root.resolve("bench/src/main/java/io/lindley"));
    }

    private boolean hasBenchmarks() {
        return Files.exists(root.resolve("bench/pom.xml"));
    }

    public Path results() {
        return root.resolve("results");
    }

    @Override
    public String commit() throws IOException, InterruptedException {
        return commit("HEAD");
    }

    /** The full name of the commit that a branch, tag or other revision stands for. */
    public String commit(String revision) throws IOException, InterruptedException {
        if (!Files.exists(root.resolve(".git"))) {
            throw new BadInput("--record and --against need git's history, and " + root + " is not a clone");
        }
        try {
            return git("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}")
                    .strip();
        } catch (Processes.Failed e) {
            throw new BadInput("git knows no commit \"" + revision + "\" in " + root
                    + "; a shallow clone may need git fetch first");
        }
    }

    /** Whether anything but recorded results differs from the last commit, new files included. */
    @Override
    public boolean isDirty() throws IOException, InterruptedException {
        return !git("status", "--porcelain", "--untracked-files=normal", "--", ".", ":!results")
                .isBlank();
    }

    /** Checks a commit out elsewhere. Unlike git worktree, a repository of its own leaves no trace in this one. */
    public Checkout copyAt(String commit, Path folder) throws IOException, InterruptedException {
        git("init", "--quiet", folder.toString());
        var copy = new Checkout(folder);
        // Fetching by name also reaches commits that a shallow clone holds outside its branches.
        copy.git("fetch", "--quiet", "--depth=1", root.toString(), commit);
        copy.git("checkout", "--quiet", "--detach", commit);
        if (!copy.hasBenchmarks()) {
            throw new BadInput("commit " + commit + " has no benchmarks");
        }
        return copy;
    }

    /** Builds the benchmarks, always, since a stale jar would be measured under the wrong commit's name. */
    @Override
    public Path benchmarks() throws IOException, InterruptedException {
        String maven = ThisMachine.runsWindows() ? "mvn.cmd" : "mvn";
        Processes.output(
                root,
                List.of(
                        maven,
                        "-B",
                        "-q",
                        "-Dquick",
                        "-DnoArchive",
                        "-Dmaven.test.skip",
                        "-pl",
                        "bench",
                        "-am",
                        "package"));
        return root.resolve("bench/target/benchmarks.jar");
    }

    @Override
    public Optional<Path> launcher() {
        return ThisMachine.runsWindows() ? Optional.empty() : Optional.of(root.resolve("lindley"));
    }

    private String git(String... arguments) throws IOException, InterruptedException {
        return Processes.output(
                root, Stream.concat(Stream.of("git"), Stream.of(arguments)).toList());
    }
}
