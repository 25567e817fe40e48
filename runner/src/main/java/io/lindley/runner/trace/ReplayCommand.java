package io.lindley.runner.trace;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.Inputs;
import io.lindley.runner.cli.execution.LocalCores;
import io.lindley.runner.cli.execution.Task;
import io.lindley.runner.cli.options.CommandEntry;
import io.lindley.runner.cli.options.StationOptions;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.cli.solving.Goal;
import io.lindley.runner.cli.sweep.JobCommand;
import io.lindley.runner.cli.sweep.JobResults;
import io.lindley.runner.cli.sweep.PlannedJob;
import io.lindley.runner.input.InputFile;
import io.lindley.runner.input.Trace;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.solve.Unknown;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Runs the arrivals and sizes of a real trace through a queue.",
            "",
            "Example:",
            "  lindley replay requests.csv --time-column timestamp --size-column seconds --discipline fcfs,ps",
            ""
        })
public final class ReplayCommand extends JobCommand {
    public static final CommandEntry ENTRY =
            new CommandEntry("replay", "a real trace through any queue", () -> new ReplayCommand());

    private static final String USUAL_QUANTILES = "0.5,0.9,0.95,0.99";

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            description = "The arrival times, by name or by number from 1. Two columns can be joined, as in date+time.")
    private @Nullable String timeColumn;

    @Option(names = "--size-column", paramLabel = "COLUMN", description = "The work that each job brings.")
    private @Nullable String sizeColumn;

    @Option(
            names = "--class-column",
            paramLabel = "COLUMN",
            description = "The class of each job. Classes rank in the sorted order of their names.")
    private @Nullable String classColumn;

    @Option(names = "--time-scale", paramLabel = "X", description = "Multiplies the times, so 0.5 doubles the load.")
    private @Nullable String timeScale;

    @Option(
            names = "--size-scale",
            paramLabel = "X",
            description = "Multiplies the sizes, to put them in the unit of the times.")
    private @Nullable String sizeScale;

    @Option(names = "--load", paramLabel = "RHO", description = "Scales the sizes so that the load per server is RHO.")
    private @Nullable String load;

    @Mixin
    private StationOptions station;

    @Option(
            names = "--quantiles",
            paramLabel = "LIST",
            description =
                    "Quantiles of the sojourn and the wait. The default is " + USUAL_QUANTILES + " of the sojourn.")
    private @Nullable String quantiles;

    @Option(
            names = "--levels",
            paramLabel = "LIST",
            description = "The share of jobs whose sojourn, or wait, is longer than each.")
    private @Nullable String levels;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Decides each job's patience, the queue's random choices, and --spread (default 1).")
    private String seed = "1";

    @Option(names = "--departures", paramLabel = "OUT.csv", description = "Also write when each job leaves.")
    private @Nullable Path departures;

    @Mixin
    private InputFile input;

    @Override
    protected ReplayTask task(String label, Inputs inputs) {
        List<String> warnings = new ArrayList<>();
        Function<String, Distribution> laws = text -> inputs.law(text, warnings::add);
        Facility facility = station.facility(laws);
        facility.withClasses(classColumn == null ? 0 : 1).validate();
        Optional<Distribution> limit = station.patience(laws);
        long seedValue = Values.whole("seed", seed);
        ReplayFigures figures = figures();
        double wantedLoad = wantedLoad(facility);

        Trace trace = trace(inputs, seedValue, warnings);
        double sizeFactor = load == null ? 1 : sizeFactor(trace, wantedLoad * facility.meanServers());
        trace.review(facility.meanServers(), sizeFactor, warnings::add);
        return new ReplayTask(
                TextFiles.name(input.file()),
                trace,
                sizeFactor,
                new Replay.Setup(facility.withClasses(trace.classNames().size()), limit, seedValue),
                figures,
                departures == null ? null : inputs.locate(departures),
                warnings);
    }

    private ReplayFigures figures() {
        double[] probabilities =
                Values.percentiles("quantiles", Objects.requireNonNullElse(quantiles, USUAL_QUANTILES));
        if (Arrays.stream(probabilities).anyMatch(p -> p < 0 || p > 1)) {
            throw new BadArgument("quantiles", "each must be from 0 to 1, as in 0.99");
        }
        return new ReplayFigures(
                DoubleList.of(probabilities),
                quantiles != null,
                levels == null ? DoubleList.of() : DoubleList.of(Values.times("levels", levels)),
                station.mayTurnAway());
    }

    private double wantedLoad(Facility facility) {
        if (load == null) {
            return Double.NaN;
        }
        double value = Values.share("load", load);
        if (!(value >= 1e-100 && value <= 1e100)) {
            throw new BadArgument("load", "it must be above 0, and from 1e-100 to 1e100, not " + load);
        }
        if (facility.servers() == QueueModel.UNLIMITED) {
            throw new BadArgument(
                    "load", "it is the load per server, which is 0 with infinitely many; use --size-scale");
        }
        return value;
    }

    private static double sizeFactor(Trace trace, double offeredLoad) {
        double span = ReplayTask.span(trace);
        double work = trace.work();
        double factor = offeredLoad * span / work;
        if (!(factor > 0 && factor * work < 1e290)) {
            throw new BadArgument(
                    "load",
                    span == 0
                            ? "all the jobs arrive at once, so the trace has no load"
                            : work == 0
                                    ? "every size is 0, so no factor gives a load"
                                    : "the sizes would be out of range");
        }
        return factor;
    }

    private Trace trace(Inputs inputs, long seedValue, List<String> warnings) {
        TableOptions options = input.options().seeded(seedValue);
        Trace.Choice time = new Trace.Choice(timeColumn, InputFile.scale("time-scale", timeScale));
        // Under --load the unit of the sizes does not matter, unless they say when the jobs arrived.
        boolean anyUnit = load != null && (sizeColumn == null || options.text("end-column") == null);
        Trace.Choice size = new Trace.Choice(
                sizeColumn, InputFile.scale("size-scale", sizeScale == null && anyUnit ? "1" : sizeScale));
        return inputs.trace(
                input.file(),
                Arrays.asList(time, size, classColumn, options.given()),
                (path, heard) -> Trace.read(path, time, size, classColumn, options, heard),
                warnings::add);
    }

    @Override
    protected Task task(Goal goal, Inputs inputs) {
        DoubleFunction<ReplayTask> replays = value -> goal.at(value).during(() -> task("", inputs));
        Facility facility = goal.at(1).during(() -> station.facility(text -> inputs.law(text, warning -> {})));
        int fewestServers =
                facility.replicas() > 0 ? 1 : Math.max(1, facility.dispatch().choices());
        return new ReplaySearch(goal, replays, replays.apply(goal.unknown() == Unknown.SERVERS ? fewestServers : 1));
    }

    @Override
    protected void check(List<PlannedJob> jobs) {
        DeparturesFile.checked(jobs);
    }

    @Override
    protected Execution open(List<PlannedJob> jobs) {
        DeparturesFile.checked(jobs);
        return new Execution(jobs.stream().map(PlannedJob::task).toList(), new LocalCores(1), null);
    }

    @Override
    protected void writeFiles(JobResults results) throws IOException {
        DeparturesFile.writeAll(results);
    }
}
