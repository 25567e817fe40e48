package io.lindley.runner.tracking;

import io.lindley.runner.tracking.print.PrintOptions;
import io.lindley.runner.tracking.result.JmhRun;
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
            "Compares two JMH result files, of any project. Exits with 1 on a regression, on a missing",
            "benchmark, and on one that takes twice as long with too few samples to judge it.",
            "",
            "Example:",
            "  lindley compare main.json branch.json --threshold 10%% --format markdown",
            ""
        })
public final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "BASE", description = "JMH's JSON or CSV, or a recorded run's folder.")
    private Path base;

    @Parameters(index = "1", paramLabel = "NEW", description = "The run to hold against it.")
    private Path candidate;

    @Mixin
    private GateOptions gate;

    @Mixin
    private PrintOptions print;

    @Override
    public Integer call() throws IOException {
        gate.check();
        print.check(spec, Stream.of(base, candidate));
        List<String> warnings = new ArrayList<>();
        return gate.judge(
                JmhRun.read(base, warnings::add),
                JmhRun.read(candidate, warnings::add),
                warnings,
                print,
                spec.commandLine());
    }
}
