package io.lindley.runner.cli.sweep;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.base.text.Numbers;
import io.lindley.runner.cli.execution.Forecast;
import io.lindley.runner.cli.execution.Unprepared;
import io.lindley.runner.cli.options.HelpOrder;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.error.Failures;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ProgressLine;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The flag that checks a command, and says what its jobs would do. It writes no file. */
public final class DryRun {
    @Option(
            names = "--dry-run",
            order = HelpOrder.RUNNING,
            description = "Check everything, and print each job's simulator and expected time. Writes no file.")
    private boolean asked;

    private record Line(String job, String command, Forecast forecast) {}

    public boolean isAsked() {
        return asked;
    }

    /** Prints the forecasts, and returns the exit status: that of a failure if some job would fail. */
    public int print(List<PlannedJob> jobs, OutputOptions.Format format, PrintWriter out) {
        List<Line> lines = jobs.stream()
                .map(job ->
                        new Line(job.label(), job.task().command(), job.task().forecast()))
                .toList();
        out.print(
                switch (format) {
                    case TABLE -> text(lines);
                    case JSON -> Json.document(json -> write(json, lines));
                    case CSV -> table(lines, "expected_seconds", Json::digits).csv();
                });
        out.flush();
        return jobs.stream().anyMatch(job -> job.task() instanceof Unprepared) ? Failures.FAILED : 0;
    }

    private static String text(List<Line> lines) {
        double total =
                lines.stream().mapToDouble(line -> line.forecast().seconds()).sum();
        return table(lines, "expected time", DryRun::time).withoutEmptyColumns().text()
                + (lines.size() > 1 && !Double.isNaN(total) ? "\n" + time(total) + " in all\n" : "");
    }

    private static String time(double seconds) {
        return Double.isNaN(seconds)
                ? "unknown"
                : seconds < 1 ? "under 1 s" : "about " + ProgressLine.clock(Numbers.parse(Numbers.text(seconds, 2)));
    }

    private static Table table(List<Line> lines, String timeColumn, Function<Double, String> time) {
        return new Table(
                List.of("job", "command", "simulator", "replications", timeColumn, "remark"),
                lines.stream()
                        .map(line -> List.of(
                                line.job(),
                                line.command(),
                                line.forecast().simulator(),
                                Json.digits(line.forecast().replications()),
                                time.apply(line.forecast().seconds()),
                                line.forecast().remark()))
                        .toList());
    }

    private static void write(JsonGenerator json, List<Line> lines) throws IOException {
        json.writeBooleanField("dry_run", true);
        json.writeArrayFieldStart("jobs");
        for (Line line : lines) {
            json.writeStartObject();
            json.writeStringField("job", line.job());
            json.writeStringField("command", line.command());
            json.writeStringField("simulator", line.forecast().simulator());
            Json.number(json, "replications", line.forecast().replications());
            Json.number(json, "expected_seconds", line.forecast().seconds());
            json.writeStringField("remark", line.forecast().remark());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
