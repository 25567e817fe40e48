package io.lindley.runner.cli.sweep;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.engine.Warning;
import io.lindley.runner.cli.execution.JobOutcome;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.html.EstimatePlots;
import io.lindley.runner.html.NetworkDiagram;
import io.lindley.runner.html.Page;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportCsv;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.Table;
import io.lindley.stats.Interval;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of a job file, or of a sweep on the command line, in each format.
 *
 * @param title the job file's name, or the command's
 * @param outcomes in the order of the jobs
 */
public record JobResults(String title, List<PlannedJob> jobs, List<JobOutcome> outcomes) implements Results {
    private static final String NOT_STARTED = "not started, since the run was interrupted";

    private boolean isOfAFile() {
        return !jobs.get(0).name().isEmpty();
    }

    public void forEachResult(BiConsumer<PlannedJob, JobResult> action) {
        for (int i = 0; i < jobs.size(); i++) {
            if (outcomes.get(i) instanceof JobOutcome.Reported reported) {
                action.accept(jobs.get(i), reported.result());
            }
        }
    }

    /** The results of each job's sweep, by the job's name. */
    private Map<String, List<SweepTable.Entry>> sweeps() {
        Map<String, List<SweepTable.Entry>> sweeps = new LinkedHashMap<>();
        forEachResult((job, result) -> sweeps.computeIfAbsent(job.name(), first -> new ArrayList<>())
                .add(new SweepTable.Entry(job.point(), result)));
        return sweeps;
    }

    @Override
    public String text() {
        StringJoiner text = new StringJoiner("\n");
        sweeps().forEach((name, entries) ->
                text.add((name.isEmpty() ? "" : Fact.text(List.of(new Fact("job", PlannedJob.label(name, Map.of())))))
                        + (entries.get(0).point().isEmpty()
                                ? entries.get(0).result().text()
                                : new SweepTable(entries).text())));
        failures().forEach(failure -> text.add(Table.printable(failure) + "\n"));
        return text.toString();
    }

    @Override
    public String json() {
        return Json.document(json -> {
            if (!isOfAFile()) {
                json.writeStringField("command", title);
            }
            json.writeArrayFieldStart("jobs");
            for (int i = 0; i < jobs.size(); i++) {
                write(json, jobs.get(i), outcomes.get(i));
            }
            json.writeEndArray();
            if (!isOfAFile()) {
                Set<String> all = new LinkedHashSet<>();
                forEachResult((job, result) -> all.addAll(result.warnings()));
                Json.strings(json, "warnings", List.copyOf(all));
            }
        });
    }

    private static void write(JsonGenerator json, PlannedJob job, JobOutcome outcome) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format_version", Json.FORMAT_VERSION);
        json.writeStringField(
                "name", job.name().isEmpty() ? String.join(" ", job.point().values()) : job.name());
        json.writeObjectFieldStart("sweep");
        for (Map.Entry<String, Setting> key : job.sweep().entrySet()) {
            json.writeFieldName(key.getKey());
            key.getValue().write(json);
        }
        json.writeEndObject();
        if (outcome instanceof JobOutcome.Reported reported) {
            reported.result().fields(json, reported.result().warnings());
        } else {
            json.writeStringField("command", job.task().command());
            json.writeStringField("error", outcome instanceof JobOutcome.Failed failed ? failed.cause() : NOT_STARTED);
            ReportJson.estimates(json, List.of());
            Json.strings(json, "warnings", List.of());
        }
        json.writeEndObject();
    }

    /** One row an estimate. A job that does not sweep a column's key shows there the value that it was given, if any. */
    @Override
    public String csv() {
        Set<String> keys = new LinkedHashSet<>(isOfAFile() ? List.of("job") : List.of());
        jobs.forEach(job -> keys.addAll(job.sweep().keySet()));
        forEachResult((job, result) -> keys.addAll(result.keyColumns().keySet()));
        List<Estimate> estimates = new ArrayList<>();
        List<Interval> differences = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        forEachResult((job, result) -> {
            Map<String, String> cells = new HashMap<>(Map.of("job", job.name()));
            cells.putAll(result.keyColumns());
            job.settings().forEach((key, setting) -> cells.putIfAbsent(key, setting.text()));
            cells.putAll(job.point());
            List<String> first =
                    keys.stream().map(key -> cells.getOrDefault(key, "")).toList();
            estimates.addAll(result.estimates());
            for (Estimate estimate : result.estimates()) {
                rows.add(first);
                differences.add(result.difference(estimate.row()).orElse(Interval.UNKNOWN));
            }
        });
        Table table = new Table(List.copyOf(keys), rows).beside(ReportCsv.table(estimates));
        return (jobs.stream().anyMatch(PlannedJob::paired) ? table.beside(ReportCsv.differences(differences)) : table)
                .csv();
    }

    @Override
    public Page page() {
        Page page = new Page(
                isOfAFile()
                        ? title
                        : title + ": a sweep of "
                                + String.join(", ", jobs.get(0).sweep().keySet()));
        sweeps().forEach((name, entries) -> addSection(name.isEmpty() ? page : page.heading(name), entries));
        return page.warnings(
                Stream.concat(failures().stream(), warnings().stream()).toList());
    }

    private static void addSection(Page page, List<SweepTable.Entry> entries) {
        SweepTable sweep = new SweepTable(entries);
        JobResult first = entries.get(0).result();
        boolean alone = entries.get(0).point().isEmpty();
        page.facts(Fact.lines(alone ? first.facts() : sweep.facts()));
        sweep.solutions().ifPresent(table -> page.table(table.header(), table.rows()));
        List<EstimatePlots.Datum> data = new ArrayList<>();
        List<EstimatePlots.Datum> differences = new ArrayList<>();
        Map<Map<String, String>, JobResult> byPoint = new LinkedHashMap<>();
        for (SweepTable.Entry entry : entries) {
            for (EstimatePlots.Datum datum : entry.result().plotted(entry.point())) {
                data.add(datum);
                entry.result()
                        .difference(datum.estimate().row())
                        .ifPresent(each -> differences.add(datum.asDifference(each)));
            }
            byPoint.put(entry.point(), entry.result());
        }
        // The first point is drawn at 0. That names it, and leaves the others the colours that they have above.
        Set<Row> compared = entries.stream()
                .flatMap(entry -> entry.result().estimates().stream()
                        .map(Estimate::row)
                        .filter(row -> entry.result().difference(row).isPresent()))
                .collect(Collectors.toSet());
        differences.addAll(
                0,
                first.plotted(entries.get(0).point()).stream()
                        .filter(datum -> compared.contains(datum.estimate().row()))
                        .map(datum -> datum.asDifference(Interval.certain(0)))
                        .toList());
        NetworkDiagram.of(data).ifPresent(page::diagram);
        EstimatePlots.of(data).forEach(page::plot);
        EstimatePlots.ofDifferences(differences).forEach(page::plot);
        first.addPlots(page, byPoint);
        Table table = alone ? first.table() : sweep.rows();
        page.table(table.header(), table.rows());
    }

    @Override
    public List<String> warnings() {
        SharedMessages messages = new SharedMessages();
        forEachResult((job, result) -> result.causes().forEach(warning -> messages.add(job.label(), warning)));
        List<String> warnings = new ArrayList<>(messages.lines(jobs.size(), ": "));
        long unstarted = outcomes.stream()
                .filter(JobOutcome.NotStarted.class::isInstance)
                .count();
        if (unstarted > 0) {
            warnings.add(unstarted + " of " + jobs.size() + " jobs were " + NOT_STARTED);
        }
        return warnings;
    }

    @Override
    public List<String> failures() {
        SharedMessages messages = new SharedMessages();
        for (int i = 0; i < jobs.size(); i++) {
            if (outcomes.get(i) instanceof JobOutcome.Failed failed) {
                messages.add(jobs.get(i).label(), new Warning(failed.cause(), List.of()));
            }
        }
        return messages.lines(jobs.size(), " failed: ");
    }

    /** The gravest of the jobs' own. */
    @Override
    public int status() {
        return outcomes.stream()
                .mapToInt(outcome -> outcome instanceof JobOutcome.Reported reported
                        ? reported.result().status()
                        : outcome instanceof JobOutcome.Failed failed ? failed.status() : 0)
                .max()
                .orElse(0);
    }
}
