package io.lindley.runner.jobs;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.html.JobsPage;
import io.lindley.runner.html.Page;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportCsv;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** The results of a job file in each format. The outcomes are in the order of the jobs. */
record JobResults(String title, List<PlannedJob> jobs, List<Outcome> outcomes) implements Results {
    private static final String NOT_STARTED = "not started, since the run was interrupted";

    @Override
    public String text() {
        StringJoiner text = new StringJoiner("\n");
        for (int i = 0; i < jobs.size(); i++) {
            String heading =
                    "job       " + Table.printable(jobs.get(i).question().label()) + "\n";
            if (outcomes.get(i) instanceof Outcome.Reported reported) {
                text.add(heading + ReportText.of(reported.report()));
            } else if (outcomes.get(i) instanceof Outcome.Failed failed) {
                text.add(heading + "failed    " + Table.printable(failed.cause()) + "\n");
            }
        }
        return text.toString();
    }

    @Override
    public String json() {
        return Json.document(json -> {
            json.writeArrayFieldStart("jobs");
            for (int i = 0; i < jobs.size(); i++) {
                write(json, jobs.get(i), outcomes.get(i));
            }
            json.writeEndArray();
        });
    }

    private static void write(JsonGenerator json, PlannedJob job, Outcome outcome) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format_version", Json.FORMAT_VERSION);
        json.writeStringField("name", job.name());
        json.writeObjectFieldStart("sweep");
        for (Map.Entry<String, Setting> key : job.sweep().entrySet()) {
            json.writeFieldName(key.getKey());
            key.getValue().write(json);
        }
        json.writeEndObject();
        if (outcome instanceof Outcome.Reported reported) {
            ReportJson.fields(json, reported.report());
        } else {
            json.writeStringField("command", job.question().study().name());
            json.writeStringField("error", outcome instanceof Outcome.Failed failed ? failed.cause() : NOT_STARTED);
            ReportJson.estimates(json, List.of());
            Json.strings(json, "warnings", List.of());
        }
        json.writeEndObject();
    }

    /** One row an estimate. A job that does not sweep a column's key shows there the value that it was given, if any. */
    @Override
    public String csv() {
        List<String> keys = jobs.stream()
                .flatMap(job -> job.sweep().keySet().stream())
                .distinct()
                .toList();
        List<Estimate> estimates = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        forEachReport((job, report) -> {
            List<String> cells = new ArrayList<>(List.of(job.name()));
            for (String key : keys) {
                Setting setting = job.sweep().getOrDefault(key, job.settings().get(key));
                cells.add(setting == null ? "" : setting.text());
            }
            estimates.addAll(report.estimates());
            report.estimates().forEach(estimate -> rows.add(new ArrayList<>(cells)));
        });
        Table numbers = ReportCsv.table(estimates);
        Iterator<List<String>> cells = numbers.rows().iterator();
        rows.forEach(row -> row.addAll(cells.next()));
        List<String> header = new ArrayList<>(List.of("job"));
        header.addAll(keys);
        header.addAll(numbers.header());
        return new Table(header, rows).csv();
    }

    @Override
    public Page page() {
        List<JobsPage.Job> shown = new ArrayList<>();
        forEachReport((job, report) -> {
            Map<String, String> sweep = new LinkedHashMap<>();
            job.sweep().forEach((key, setting) -> sweep.put(key, setting.text()));
            shown.add(new JobsPage.Job(job.name(), sweep, report));
        });
        Page page = JobsPage.of(title, shown);
        return failures().isEmpty() ? page : page.heading("Failed jobs").warnings(failures());
    }

    private void forEachReport(BiConsumer<PlannedJob, Report> action) {
        for (int i = 0; i < jobs.size(); i++) {
            if (outcomes.get(i) instanceof Outcome.Reported reported) {
                action.accept(jobs.get(i), reported.report());
            }
        }
    }

    @Override
    public List<String> warnings() {
        Map<String, List<PlannedJob>> warned = new LinkedHashMap<>();
        forEachReport((job, report) -> report.warnings()
                .forEach(warning -> warned.computeIfAbsent(warning, first -> new ArrayList<>())
                        .add(job)));
        List<String> warnings = new ArrayList<>(grouped(warned, ": "));
        long unstarted =
                outcomes.stream().filter(Outcome.NotStarted.class::isInstance).count();
        if (unstarted > 0) {
            warnings.add(unstarted + " of " + jobs.size() + " jobs were " + NOT_STARTED);
        }
        return warnings;
    }

    List<String> failures() {
        Map<String, List<PlannedJob>> causes = new LinkedHashMap<>();
        for (int i = 0; i < jobs.size(); i++) {
            if (outcomes.get(i) instanceof Outcome.Failed failed) {
                causes.computeIfAbsent(failed.cause(), first -> new ArrayList<>())
                        .add(jobs.get(i));
            }
        }
        return grouped(causes, " failed: ");
    }

    /** One line for all the jobs that have the same thing to say. */
    private static List<String> grouped(Map<String, List<PlannedJob>> messages, String joint) {
        List<String> lines = new ArrayList<>();
        messages.forEach((message, alike) -> lines.add(Table.printable("job "
                + alike.get(0).question().label()
                + (alike.size() > 1 ? " and " + (alike.size() - 1) + " more" : "") + joint + message)));
        return lines;
    }
}
