package io.lindley.runner.jobs;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.JobScheduler;
import io.lindley.runner.cli.execution.LargeRunOptions;
import io.lindley.runner.cli.execution.Task;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.options.RunOptions;
import io.lindley.runner.cli.sweep.DryRun;
import io.lindley.runner.cli.sweep.JobResults;
import io.lindley.runner.cli.sweep.PairedSweeps;
import io.lindley.runner.cli.sweep.PlannedJob;
import io.lindley.runner.cli.sweep.Setting;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.output.ProgressLine;
import io.lindley.runner.output.Table;
import io.lindley.runner.trace.DeparturesFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code lindley run}. */
@Command(
        description = {
            "Runs the jobs of a TOML file. Its keys are the flags of the questions, without their dashes. Those at the"
                    + " top are defaults, and a sweep runs every combination. A flag given here replaces that key in"
                    + " every job.",
            "",
            "Example:",
            "  lindley run jobs.toml --checkpoint jobs.ckpt --output results.csv",
            "where jobs.toml holds",
            "  seed = 7",
            "  [[job]]",
            "  name = \"sharing\"",
            "  command = \"transient\"",
            "  service = \"pareto(shape=2.5,mean=1)\"",
            "  times = [1, 10, 100]",
            "  [job.sweep]",
            "  load = [0.5, 0.8]",
            "  discipline = [\"lifo\", \"ps\"]",
            ""
        })
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "JOBS.toml", description = "The job file. Paths in it start from its folder.")
    private Path path;

    @Mixin(name = "run")
    private RunOptions run;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption report;

    @Mixin
    private LargeRunOptions large;

    @Mixin
    private DryRun dryRun;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        Set<String> warnings = new LinkedHashSet<>();
        // A bad flag is refused as a flag, before it can seem to be the fault of a job.
        run.engine();
        run.budget();
        JobFile file = new JobFile(path, warnings::add);
        JobPlanner planner = new JobPlanner(file, overrides(), warnings::add);
        PairedSweeps sweeps = planner.plan();
        List<PlannedJob> jobs = sweeps.runs();
        try (Execution execution = open(file, jobs, planner.filesRead())) {
            warnings.forEach(warning -> err.println("warning: " + Table.printable(warning)));
            if (execution == null) {
                return dryRun.print(jobs, output.format(), spec.commandLine().getOut());
            }
            JobResults results = new JobResults(
                    TextFiles.name(path),
                    sweeps.planned(),
                    sweeps.outcomes(new JobScheduler(execution, PlannedJob.labels(jobs), new ProgressLine(err)).run()));
            execution.finish();
            report.noteTimes(sweeps.planned().stream()
                    .flatMap(job -> ReportOption.TIME_FLAGS.stream().map(job.settings()::get))
                    .filter(Objects::nonNull)
                    .map(Setting::text)
                    .toList());
            results.deliver(output, report, spec.commandLine());
            DeparturesFile.writeAll(results);
            return results.status();
        }
    }

    private Map<String, Setting> overrides() {
        ParseResult given = spec.commandLine().getParseResult();
        Map<String, Setting> overrides = new LinkedHashMap<>();
        for (OptionSpec option :
                Objects.requireNonNull(spec.mixins().get("run")).options()) {
            if (given.hasMatchedOption(option.longestName())) {
                overrides.put(option.longestName().substring(2), new Setting(option.getValue(), 0));
            }
        }
        return overrides;
    }

    /**
     * Takes the keys for the whole run from the file, where no flag gives them, and tries the files that they name.
     * A dry run opens nothing, and gets null.
     */
    private @Nullable Execution open(JobFile file, List<PlannedJob> jobs, List<Path> read) throws IOException {
        Map<String, Setting> fromFile = new HashMap<>(file.top().settings());
        fromFile.keySet().retainAll(JobPlanner.RUN_KEYS);
        fromFile.keySet().removeIf(key -> spec.commandLine().getParseResult().hasMatchedOption("--" + key));
        try {
            fromFile.forEach((key, setting) -> set(key, setting.text(), file.folder()));
            List<Overwrites.Written> departures = DeparturesFile.checked(jobs);
            Overwrites.refuse(spec, read, departures);
            output.check();
            report.check();
            List<Task> tasks = jobs.stream().map(PlannedJob::task).toList();
            if (dryRun.isAsked()) {
                large.check(tasks);
                return null;
            }
            return large.open(tasks);
        } catch (BadArgument bad) {
            Setting culprit = fromFile.get(bad.argument());
            throw culprit == null ? bad : file.refusal(culprit.line(), "", bad);
        }
    }

    private void set(String key, String text, Path folder) {
        OptionSpec option = spec.findOption("--" + key);
        if (option.typeInfo().isBoolean()) {
            option.setValue(JobPlanner.truth(key, text));
            return;
        }
        try {
            option.setValue(option.type() == Path.class ? folder.resolve(text) : text);
        } catch (InvalidPathException bad) {
            throw new BadArgument(key, "it cannot be a file's name: " + bad.getReason());
        }
    }
}
