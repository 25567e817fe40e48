package io.lindley.runner.cli.sweep;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.Inputs;
import io.lindley.runner.cli.execution.JobOutcome;
import io.lindley.runner.cli.execution.JobScheduler;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.cli.execution.Task;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.cli.options.FlagValues;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.solving.Goal;
import io.lindley.runner.cli.solving.SolveOptions;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.error.Failures;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.output.ProgressLine;
import io.lindley.runner.output.Words;
import io.lindley.solve.Unknown;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that a sweep can vary, a solve can search and a job file can run. It turns its flags into one task. */
@Command(modelTransformer = JobCommand.OwnFlags.class)
public abstract class JobCommand implements Callable<Integer> {
    @Spec
    protected CommandSpec spec;

    @Mixin
    private SolveOptions solve;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption page;

    @Mixin
    private DryRun dryRun;

    @Mixin
    private PairedSweeps.Flag differences;

    /** Offers a sweep, and a solve, only over the flags that the command has. */
    static final class OwnFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            Predicate<String> has = flag -> command.findOption("--" + flag) != null;
            if (Stream.of(Unknown.values()).map(Words::of).noneMatch(has)) {
                Stream.of("--solve", "--target").map(command::findOption).forEach(command::remove);
            }
            List<String> flags = Stream.concat(Sweep.FLAGS.stream(), Stream.of("set"))
                    .filter(has)
                    .map(flag -> "--" + flag)
                    .toList();
            List<String> footer = new ArrayList<>(List.of(command.usageMessage().footer()));
            footer.add("Lists given to " + Words.list(flags) + " run every combination.");
            command.usageMessage().footerHeading("%n").footer(footer.toArray(String[]::new));
            return command;
        }
    }

    /** The checked work that the flags now ask for. */
    protected abstract Task task(String label, Inputs inputs);

    /** The checked search for this goal. */
    protected abstract Task task(Goal goal, Inputs inputs);

    /** Refuses what {@link #open} would, and claims nothing. */
    protected abstract void check(List<PlannedJob> jobs);

    /** Claims the machines, and the checkpoint if there is one. */
    protected abstract Execution open(List<PlannedJob> jobs) throws IOException;

    /** Writes the files that the command has besides its results. */
    protected void writeFiles(JobResults results) throws IOException {}

    /** The job that the flags now describe. The point's values must be among them already. */
    public final PlannedJob plan(
            String name, Map<String, Setting> point, Map<String, Setting> settings, Inputs inputs) {
        solve.requireNotAmong(point.keySet());
        FlagValues flags = FlagValues.of(spec);
        try {
            Task task = solve.goal(flags)
                    .map(goal -> task(goal, inputs))
                    .orElseGet(() -> task(PlannedJob.label(name, point), inputs));
            return new PlannedJob(name, point, settings, task, differences.asked);
        } catch (BadArgument refusal) {
            throw flags.asTyped(refusal);
        }
    }

    @Override
    public final Integer call() throws IOException, InterruptedException {
        // Before any data is read, and again once the laws have named their files.
        Overwrites.refuse(spec, List.of());
        output.check();
        Inputs inputs = new Inputs(Path.of(""));
        PairedSweeps sweeps = new PairedSweeps();
        sweeps.add(plan(inputs));
        List<PlannedJob> jobs = sweeps.runs();
        Overwrites.refuse(spec, inputs.filesRead());
        page.check();
        page.noteTimes(ReportOption.TIME_FLAGS.stream()
                .map(typedTexts()::get)
                .filter(Objects::nonNull)
                .toList());
        if (dryRun.isAsked()) {
            check(jobs);
            return dryRun.print(jobs, output.format(), spec.commandLine().getOut());
        }
        boolean alone = jobs.get(0).sweep().isEmpty();
        PrintWriter err = spec.commandLine().getErr();
        try (Execution execution = open(jobs)) {
            List<JobOutcome> outcomes = alone
                    ? List.of(new JobOutcome.Reported(execution.runAlone(err)))
                    : new JobScheduler(execution, PlannedJob.labels(jobs), new ProgressLine(err)).run();
            execution.finish();
            JobResults all = new JobResults(spec.name(), sweeps.planned(), sweeps.outcomes(outcomes));
            Results results = alone ? ((JobOutcome.Reported) outcomes.get(0)).result() : all;
            results.deliver(output, page, spec.commandLine());
            writeFiles(all);
            return results.status();
        }
    }

    private List<PlannedJob> plan(Inputs inputs) {
        FlagValues given = FlagValues.of(spec);
        Map<String, List<Setting>> lists = new LinkedHashMap<>();
        for (Map.Entry<String, String> typed : typedTexts().entrySet()) {
            String key = typed.getKey();
            if (Sweep.isSwept(key, typed.getValue())) {
                List<Setting> values = Sweep.values(key, typed.getValue(), 0, differences.asked);
                given = given.with(key, values.get(0).text());
                if (values.size() > 1) {
                    lists.put(key, values);
                }
            }
        }
        if (Sweep.size(lists) > Sweep.MOST_JOBS) {
            throw new BadInput(Sweep.tooMany(Sweep.size(lists)));
        }
        List<PlannedJob> jobs = new ArrayList<>();
        for (Map<String, Setting> point : Sweep.points(lists)) {
            FlagValues flags = given;
            for (Map.Entry<String, Setting> key : point.entrySet()) {
                flags = flags.with(key.getKey(), key.getValue().text());
            }
            try {
                jobs.add(flags.during(() -> plan("", point, point, inputs)));
            } catch (IllegalArgumentException bad) {
                throw point.isEmpty() ? bad : new BadInput(Failures.message(bad) + " " + PlannedJob.label("", point));
            }
        }
        return jobs;
    }

    /** The text of each flag in the order typed, where each {@code --set} stands under its own key. */
    private Map<String, String> typedTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (OptionSpec option :
                new LinkedHashSet<>(spec.commandLine().getParseResult().matchedOptions())) {
            String flag = option.longestName().substring(2);
            if (option.getValue() instanceof String text) {
                texts.put(flag, text);
            } else if (flag.equals("set")) {
                for (String text : option.<List<String>>getValue()) {
                    Change change = Change.parse(text);
                    if (texts.put(change.key(), change.value()) != null) {
                        throw new BadArgument("set", change.key() + " is given twice; a list sweeps it, as in 4,8");
                    }
                }
            }
        }
        return texts;
    }
}
