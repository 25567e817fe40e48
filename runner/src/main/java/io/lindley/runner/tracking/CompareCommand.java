package io.lindley.runner.tracking;

import io.lindley.runner.tracking.print.PrintOptions;
import io.lindley.runner.tracking.result.PooledRuns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lindley compare}. */
@Command(
        description = {
            "Compares two JMH results, of any project. Exits with 1 on a regression, on a missing",
            "benchmark, and on one that takes twice as long with too few samples to judge it.",
            "",
            "Example:",
            "  lindley compare main.json branch.json --threshold 10%% --format markdown",
            ""
        })
public final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "BASE",
            description = "JMH's JSON or CSV, a recorded run, or a folder of either, whose forks are pooled.")
    private Path base;

    @Parameters(index = "1", paramLabel = "NEW", description = "The run or runs to hold against it.")
    private Path candidate;

    @Mixin
    private GateOptions gate;

    @Mixin
    private PrintOptions print;

    @Override
    public Integer call() throws IOException {
        gate.check();
        List<String> warnings = new ArrayList<>();
        PooledRuns before = PooledRuns.read(base, warnings::add);
        PooledRuns after = PooledRuns.read(candidate, warnings::add);
        print.check(spec, Stream.concat(before.paths().stream(), after.paths().stream()));
        return gate.judge(before.results(), after.results(), warnings, print, spec.commandLine());
    }
}
