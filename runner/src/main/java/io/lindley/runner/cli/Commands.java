package io.lindley.runner.cli;

import io.lindley.runner.cli.options.CommandEntry;
import io.lindley.runner.cli.question.Questions;
import io.lindley.runner.describe.DescribeCommand;
import io.lindley.runner.jobs.RunCommand;
import io.lindley.runner.spans.ModelCommand;
import io.lindley.runner.trace.PathCommand;
import io.lindley.runner.trace.ReplayCommand;
import io.lindley.runner.tracking.BenchCommand;
import io.lindley.runner.tracking.CompareCommand;
import io.lindley.runner.tracking.HistoryCommand;
import io.lindley.runner.verify.VerifyCommand;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The registry of commands. A command's class is loaded only when it runs, which keeps the start quick. */
public final class Commands {
    private static final List<CommandEntry> TOOLS = List.of(
            new CommandEntry(
                    "verify", "the simulators against the theory, result by result", () -> new VerifyCommand()),
            new CommandEntry("path", "one sample path, under several disciplines", () -> new PathCommand()),
            ReplayCommand.ENTRY,
            new CommandEntry(
                    "describe", "what a column of data holds, and the laws that fit it", () -> new DescribeCommand()),
            new CommandEntry("model", "a network file, inferred from distributed traces", () -> new ModelCommand()),
            new CommandEntry("run", "the jobs and sweeps of a TOML file", () -> new RunCommand()),
            new CommandEntry(
                    "bench",
                    "run the benchmarks, record them, or hold them against a git revision",
                    () -> new BenchCommand()),
            new CommandEntry("compare", "two JMH result files, for regressions", () -> new CompareCommand()),
            new CommandEntry("history", "benchmark runs over time, and where they changed", () -> new HistoryCommand()),
            new CommandEntry("completion", "tab completion for bash and zsh", () -> new CompletionCommand()));

    public static final List<CommandEntry> ALL =
            Stream.concat(Questions.ALL.stream(), TOOLS.stream()).toList();

    private Commands() {}

    public static List<String> names() {
        return ALL.stream().map(CommandEntry::name).toList();
    }

    public static Optional<CommandEntry> find(String name) {
        return ALL.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }
}
