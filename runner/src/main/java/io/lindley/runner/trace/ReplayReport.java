package io.lindley.runner.trace;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.internal.Numbers;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportCsv;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The replays of one trace, side by side. */
record ReplayReport(
        String file,
        Jobs jobs,
        int servers,
        long seed,
        double seconds,
        List<ReplayFigures> outcomes,
        List<String> warnings)
        implements Results {
    private static final int DIGITS = 7;

    @Override
    public String text() {
        return Table.printable(summary()) + "\n\n" + table().text();
    }

    /** One report, or for several disciplines a list of them, as a job file's sweep gives. */
    @Override
    public String json() {
        return Json.document(json -> {
            if (outcomes.size() == 1) {
                fields(json, outcomes.get(0));
                return;
            }
            json.writeStringField("command", "replay");
            json.writeArrayFieldStart("jobs");
            for (ReplayFigures outcome : outcomes) {
                json.writeStartObject();
                json.writeStringField("name", outcome.discipline());
                json.writeObjectFieldStart("sweep");
                json.writeStringField("discipline", outcome.discipline());
                json.writeEndObject();
                fields(json, outcome);
                json.writeEndObject();
            }
            json.writeEndArray();
            Json.strings(json, "warnings", warnings);
        });
    }

    @Override
    public String csv() {
        List<List<String>> rows = new ArrayList<>();
        for (ReplayFigures outcome : outcomes) {
            ReportCsv.table(outcome.estimates()).rows().forEach(row -> rows.add(prefixed(outcome.discipline(), row)));
        }
        List<String> header = ReportCsv.table(outcomes.get(0).estimates()).header();
        return new Table(prefixed("discipline", header), rows).csv();
    }

    @Override
    public Page page() {
        Table table = table();
        Plot tails = new Plot("Sojourn times", "sojourn time x", "share of customers above x")
                .logX()
                .logY();
        outcomes.forEach(outcome -> tails.add(outcome.sojournTail()));
        Page page = new Page("Replay of " + file)
                .text(summary())
                .warnings(warnings)
                .table(table.header(), table.rows())
                .plot(tails);
        double horizon = Double.POSITIVE_INFINITY;
        if (jobs.count() > Jobs.MOST_SHOWN) {
            horizon = jobs.arrivals[Jobs.MOST_SHOWN - 1];
            page.text("The path is drawn for the first " + Jobs.MOST_SHOWN + " arrivals.");
        }
        List<SamplePath.Departures> departures =
                outcomes.stream().map(ReplayFigures::firstDepartures).toList();
        return new SamplePath(jobs, departures, servers, horizon).addPlotsTo(page);
    }

    private String summary() {
        String load = Double.isFinite(load()) ? ", load " + Numbers.text(load(), 4) : "";
        return file + ": " + jobs.count() + (jobs.count() == 1 ? " arrival" : " arrivals") + " in a time of "
                + Numbers.text(span(), DIGITS) + ", mean size " + Numbers.text(work() / jobs.count(), 4)
                + (servers > 1 ? ", " + servers + " servers" : "") + load;
    }

    private Table table() {
        List<Row> quantities =
                outcomes.stream()
                        .map(ReplayFigures::estimates)
                        .max(Comparator.comparingInt(List::size))
                        .orElseThrow()
                        .stream()
                        .map(Estimate::row)
                        .toList();
        List<List<String>> rows = quantities.stream()
                .map(row -> prefixed(
                        row.toString(),
                        outcomes.stream().map(outcome -> cell(outcome, row)).toList()))
                .toList();
        return new Table(
                prefixed(
                        "quantity",
                        outcomes.stream().map(ReplayFigures::discipline).toList()),
                rows);
    }

    private static String cell(ReplayFigures outcome, Row row) {
        return outcome.estimates().stream()
                .filter(estimate -> estimate.row().equals(row))
                .map(Estimate::value)
                .map(value -> Numbers.text(value, value == Math.rint(value) ? 15 : DIGITS))
                .findFirst()
                .orElse("");
    }

    private void fields(JsonGenerator json, ReplayFigures outcome) throws IOException {
        json.writeStringField("command", "replay");
        json.writeObjectFieldStart("model");
        json.writeStringField("trace", file);
        json.writeStringField("discipline", outcome.discipline());
        Json.number(json, "load", load());
        json.writeNumberField("servers", servers);
        json.writeEndObject();
        json.writeObjectFieldStart("run");
        json.writeNumberField("seed", seed);
        json.writeNumberField("replications", 1);
        json.writeNumberField("customers", jobs.count());
        Json.number(json, "seconds", seconds);
        json.writeNumberField("threads", 1);
        json.writeStringField("kernels", "scalar");
        json.writeEndObject();
        ReportJson.estimates(json, outcome.estimates());
        Json.strings(json, "warnings", warnings);
    }

    /** The work a server, over the time from the first arrival to the last. */
    private double load() {
        return span() > 0 ? work() / servers / span() : Double.NaN;
    }

    private double span() {
        return jobs.arrivals[jobs.count() - 1];
    }

    private double work() {
        return Arrays.stream(jobs.sizes).sum();
    }

    private static List<String> prefixed(String first, List<String> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }
}
