package io.lindley.runner.trace;

import io.lindley.base.text.Numbers;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.html.Page;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One sample path, as a table with a row for each instant at which something happens. */
record PathReport(QueueModel model, long seed, int customers, SamplePath path, List<String> warnings)
        implements Results {
    private static final int ROWS_ON_PAGE = 200;

    @Override
    public String text() {
        return Fact.text(facts()) + "\n" + rounded(path.times.length).text();
    }

    @Override
    public String csv() {
        return table(path.times.length, Json::digits).csv();
    }

    @Override
    public String json() {
        return Json.document(json -> {
            json.writeStringField("command", "path");
            ReportJson.model(json, model);
            Json.strings(
                    json,
                    "disciplines",
                    path.tracks.stream().map(track -> track.name).toList());
            json.writeObjectFieldStart("run");
            json.writeNumberField("seed", seed);
            json.writeNumberField("customers", customers);
            json.writeEndObject();
            json.writeObjectFieldStart("path");
            for (Map.Entry<String, double[]> column : columns().entrySet()) {
                json.writeArrayFieldStart(column.getKey());
                for (double value : column.getValue()) {
                    Json.number(json, value);
                }
                json.writeEndArray();
            }
            json.writeEndObject();
            Json.strings(json, "warnings", warnings);
        });
    }

    @Override
    public Page page() {
        Page page = path.addPlotsTo(
                new Page("A sample path").facts(Fact.lines(facts())).warnings(warnings));
        Table table = rounded(Math.min(path.times.length, ROWS_ON_PAGE));
        return page.heading(path.times.length > ROWS_ON_PAGE ? "The first " + ROWS_ON_PAGE + " events" : "Events")
                .table(table.header(), table.rows());
    }

    private List<Fact> facts() {
        List<Fact> facts = new ArrayList<>(Facts.of(model));
        String disciplines = path.tracks.stream().map(track -> track.name).collect(Collectors.joining(" and "));
        Collections.replaceAll(facts, new Fact("queue", model.discipline().toString()), new Fact("queue", disciplines));
        facts.add(new Fact("run", Facts.count(customers, "customer") + ", seed " + seed));
        return facts;
    }

    private Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("time", path.times);
        columns.put("arriving_work", path.arrived);
        if (!model.classes().isEmpty()) {
            columns.put("arriving_class", path.arrivedClass);
        }
        for (SamplePath.Track track : path.workloadTracks()) {
            columns.put(path.hasOneWorkload() ? "workload" : "workload_" + track.name, track.workload);
        }
        path.tracks.forEach(track -> columns.put("queue_" + track.name, track.queue));
        if (model.facility().isBounded()) {
            path.tracks.forEach(track -> columns.put("lost_" + track.name, track.lost));
        }
        if (model.patience().isPresent()) {
            path.tracks.forEach(track -> columns.put("abandoned_" + track.name, track.abandoned));
        }
        return columns;
    }

    private Table rounded(int rows) {
        return table(rows, value -> Numbers.text(value, 7));
    }

    private Table table(int rows, DoubleFunction<String> digits) {
        Map<String, double[]> columns = columns();
        return new Table(
                new ArrayList<>(columns.keySet()),
                IntStream.range(0, rows)
                        .mapToObj(row -> columns.values().stream()
                                .map(column -> digits.apply(column[row]))
                                .toList())
                        .toList());
    }
}
