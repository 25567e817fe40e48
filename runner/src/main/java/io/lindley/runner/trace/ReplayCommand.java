package io.lindley.runner.trace;

import io.lindley.internal.BadArgument;
import io.lindley.model.Discipline;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.input.InputFile;
import io.lindley.runner.input.Trace;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.SafeFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "Runs the arrivals and sizes of a real trace through one discipline, or several side by side.",
            "",
            "Example:",
            "  lindley replay requests.csv --time-column timestamp --size-column seconds --discipline fcfs,ps",
            ""
        })
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            description = "The arrival times, by name or by number from 1; date+time joins two columns.")
    private @Nullable String timeColumn;

    @Option(names = "--size-column", paramLabel = "COLUMN", description = "The work that each job brings.")
    private @Nullable String sizeColumn;

    @Option(names = "--time-scale", paramLabel = "X", description = "Multiplies the times; 0.5 doubles the load.")
    private @Nullable String timeScale;

    @Option(names = "--size-scale", paramLabel = "X", description = "Multiplies the sizes, to put them in that unit.")
    private @Nullable String sizeScale;

    @Option(
            names = "--discipline",
            paramLabel = "LIST",
            description = "Any of fcfs (default), lcfs, lifo, ps, symmetric(geometric=R), symmetric(weights=1:1:0).")
    private String discipline = "fcfs";

    @Option(names = "--servers", paramLabel = "C", description = "Servers, under fcfs, lcfs or lifo (default 1).")
    private String servers = "1";

    @Option(names = "--quantiles", paramLabel = "LIST", description = "Of the sojourn (default 0.5,0.9,0.95,0.99).")
    private String quantiles = "0.5,0.9,0.95,0.99";

    @Option(names = "--seed", paramLabel = "S", description = "For the positions under symmetric (default 1).")
    private String seed = "1";

    @Option(names = "--departures", paramLabel = "OUT.csv", description = "Also write when each job leaves.")
    private @Nullable Path departures;

    @Mixin
    private InputFile input;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption page;

    @Override
    public Integer call() throws IOException {
        long start = System.nanoTime();
        Plan plan = new Plan();
        Path file = input.path();
        output.check();
        page.check();
        if (departures != null) {
            SafeFile.requireWritable("departures", departures);
        }
        List<String> warnings = new ArrayList<>();
        Trace trace = Trace.read(
                file,
                new Trace.Choice(timeColumn, InputFile.scale("time-scale", timeScale)),
                new Trace.Choice(sizeColumn, InputFile.scale("size-scale", sizeScale)),
                input.options(),
                warnings::add);
        if (departures == null) {
            plan.run(trace, null);
        } else {
            SafeFile.writeText(departures, text -> plan.run(trace, text));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        ReplayReport report = new ReplayReport(
                TextFiles.name(file),
                Jobs.of(trace),
                plan.serverCount,
                plan.seedValue,
                seconds,
                plan.outcomes,
                warnings);
        report.deliver(output, page, spec.commandLine());
        return 0;
    }

    /** The replays that the flags ask for, checked before the file is read. */
    private final class Plan {
        final List<Discipline> disciplines = Disciplines.parse(discipline);
        final int serverCount = Values.integer("servers", servers);
        final long seedValue = Values.whole("seed", seed);
        final double[] probabilities = Values.list("quantiles", quantiles);
        final List<ReplayFigures> outcomes = new ArrayList<>();

        Plan() {
            disciplines.forEach(each -> each.requireServers(serverCount));
            for (double p : probabilities) {
                if (p < 0 || p > 1) {
                    throw new BadArgument("quantiles", "each must be from 0 to 1, as in 0.99");
                }
            }
        }

        void run(Trace trace, @Nullable Writer csv) throws IOException {
            boolean several = disciplines.size() > 1;
            if (csv != null) {
                csv.write("row,arrival,size,departure" + (several ? ",discipline\n" : "\n"));
            }
            for (Discipline each : disciplines) {
                Replay replay = Replay.run(Jobs.of(trace), each, serverCount, seedValue);
                String end = several ? "," + each + "\n" : "\n";
                for (int job = 0; csv != null && job < replay.jobs.count(); job++) {
                    csv.write(trace.rows()[job] + "," + Json.digits(trace.arrivals()[job]) + ","
                            + Json.digits(trace.sizes()[job]) + "," + Json.digits(replay.departure(job)) + end);
                }
                outcomes.add(ReplayFigures.of(replay, probabilities));
            }
        }
    }
}
