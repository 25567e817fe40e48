package io.lindley.runner.tracking;

import io.lindley.runner.cli.options.Values;
import io.lindley.runner.tracking.analysis.Timeline;
import io.lindley.runner.tracking.harness.Checkout;
import io.lindley.runner.tracking.harness.RunOrder;
import io.lindley.runner.tracking.print.HistoryPrintout;
import io.lindley.runner.tracking.print.PrintOptions;
import io.lindley.runner.tracking.result.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lindley history}. */
@Command(
        description = {
            "Shows each benchmark over a folder of runs, and names the commits between which it stepped or drifted.",
            "",
            "Example:",
            "  lindley history results --report history.html",
            ""
        })
public final class HistoryCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Recorded runs or JMH files. Default: results.")
    private @Nullable Path folder;

    @Option(
            names = "--order",
            paramLabel = "auto|name|git|modified",
            description = "What orders the runs. Default: auto, which is git for files named by commit, and else name.")
    private String order = "auto";

    @Option(
            names = "--repository",
            paramLabel = "DIR",
            description =
                    "The clone that has the runs' commits. Default: that of the runs' folder, or of the current one.")
    private @Nullable Path repository;

    @Mixin
    private Threshold threshold;

    @Mixin
    private PrintOptions print;

    @Override
    public Integer call() throws IOException, InterruptedException {
        double smallestStep = threshold.share();
        RunOrder.By by = Values.choice("order", order, RunOrder.By.class);
        List<String> warnings = new ArrayList<>();
        Path root = folder == null ? Checkout.home().results() : folder;
        List<RunFolder.Run> runs = RunFolder.read(root, warnings::add);
        print.check(spec, runs.stream().map(run -> root.resolve(run.path())));
        runs = new RunOrder(root, repository, warnings::add).sort(runs, by);
        print.print(new HistoryPrintout(runs, Timeline.of(runs, smallestStep), warnings), spec.commandLine());
        return 0;
    }
}
