package io.lindley.runner.trace;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.options.FlagValues;
import io.lindley.runner.cli.options.ModelOptions;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.input.EmpiricalFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "One sample path of the workload and the queue length. With a list of disciplines, each gets the same"
                    + " arrivals and services.",
            "",
            "Example:",
            "  lindley path --load 0.8 --service \"pareto(shape=2.5,mean=1)\" --discipline fcfs,lifo,ps --time 50",
            ""
        },
        footer = "%n`lindley transient --help` lists the laws.")
public final class PathCommand implements Callable<Integer> {
    private static final int DEFAULT_CUSTOMERS = 20;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ModelOptions model;

    @Option(
            names = "--customers",
            paramLabel = "N",
            description = "Follow N customers until all have left (default 20, at most 100000).")
    private @Nullable String customers;

    @Option(names = "--time", paramLabel = "T", description = "Follow the queue up to this time instead.")
    private @Nullable String time;

    @Option(names = "--seed", paramLabel = "S", description = "One seed gives the same path anywhere (default 1).")
    private String seed = "1";

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption page;

    @Override
    public Integer call() throws IOException {
        if (customers != null && time != null) {
            throw new BadArgument("customers", "give either this or --time, not both");
        }
        int count = customers == null ? DEFAULT_CUSTOMERS : Values.integer("customers", customers);
        if (count < 1 || count > GivenJobs.MOST_SHOWN) {
            throw new BadArgument("customers", "must be from 1 to " + GivenJobs.MOST_SHOWN);
        }
        double horizon = time == null ? Double.POSITIVE_INFINITY : Values.time("time", time);
        if (horizon <= 0) {
            throw new BadArgument("time", "must be above 0");
        }
        long seedValue = Values.whole("seed", seed);
        List<String> warnings = new ArrayList<>();
        FlagValues flags = FlagValues.of(spec);
        List<Discipline> disciplines = Values.items(String.valueOf(flags.text("discipline"))).stream()
                .map(word -> Values.named("discipline", () -> Discipline.parse(word)))
                .toList();
        EmpiricalFiles files = new EmpiricalFiles(Path.of(""), warnings::add);
        // The model's flags know one discipline, so they get the first of the list.
        QueueModel queue =
                flags.with("discipline", disciplines.get(0).toString()).during(() -> model.model(files));
        Map<String, Replay.Setup> setups = new LinkedHashMap<>();
        for (Discipline each : disciplines) {
            setups.put(each.toString(), new Replay.Setup(queue.with(each).facility(), queue.patience(), seedValue));
        }
        Overwrites.refuse(spec, files.filesRead());
        output.check();
        page.check();

        GivenJobs jobs = GivenJobs.draw(queue, seedValue, time == null ? count : Integer.MAX_VALUE, horizon);
        SamplePath path = new SamplePath(jobs, setups, horizon);
        PathReport report = new PathReport(queue, seedValue, jobs.count(), path, warnings);
        report.deliver(output, page, spec.commandLine());
        return 0;
    }
}
