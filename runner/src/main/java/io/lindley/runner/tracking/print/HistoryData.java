package io.lindley.runner.tracking.print;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.Table;
import io.lindley.runner.tracking.analysis.ChangePoints.Change;
import io.lindley.runner.tracking.analysis.Timeline;
import io.lindley.runner.tracking.analysis.Timeline.Point;
import io.lindley.runner.tracking.result.RunFolder.Run;
import io.lindley.runner.tracking.result.RunInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A history as JSON and CSV, with every digit. */
record HistoryData(List<Run> runs, List<Timeline> timelines) {
    String json(List<String> warnings) {
        return Json.document(json -> {
            json.writeArrayFieldStart("runs");
            for (Run run : runs) {
                RunInfo info = run.results().info();
                json.writeStartObject();
                json.writeStringField("path", run.path());
                json.writeStringField("machine", run.machine());
                json.writeStringField("commit", info == null ? null : info.commit());
                json.writeObjectField("dirty", info == null ? null : info.dirty());
                json.writeStringField(
                        "started", info == null ? null : info.started().toString());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("series");
            for (Timeline timeline : timelines) {
                write(json, timeline);
            }
            json.writeEndArray();
            Json.strings(json, "warnings", warnings);
        });
    }

    private void write(JsonGenerator json, Timeline timeline) throws IOException {
        json.writeStartObject();
        SeriesCells.write(json, timeline.series());
        json.writeStringField("machine", timeline.machine());
        json.writeStringField("unit", timeline.unitText());
        json.writeFieldName("runs");
        json.writeArray(
                timeline.points().stream().mapToInt(Point::run).toArray(),
                0,
                timeline.points().size());
        json.writeArrayFieldStart("values");
        for (Point point : timeline.points()) {
            Json.number(json, point.value());
        }
        json.writeEndArray();
        write(json, "change_points", timeline, timeline.moves().steps());
        write(json, "drifts", timeline, timeline.moves().drifts());
        json.writeEndObject();
    }

    private void write(JsonGenerator json, String name, Timeline timeline, List<Change> changes) throws IOException {
        json.writeArrayFieldStart(name);
        for (Change change : changes) {
            json.writeStartObject();
            json.writeNumberField("previous_run", timeline.runBefore(change));
            json.writeNumberField("run", timeline.runAfter(change));
            Json.strings(
                    json,
                    "between",
                    List.of(
                            runs.get(timeline.runBefore(change)).label(),
                            runs.get(timeline.runAfter(change)).label()));
            Json.number(json, "before", change.before());
            Json.number(json, "after", change.after());
            Json.number(json, "speedup", timeline.speedup(change));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    Table csv() {
        List<List<String>> rows = new ArrayList<>();
        for (Timeline timeline : timelines) {
            Map<Integer, Double> speedups =
                    timeline.moves().steps().stream().collect(Collectors.toMap(timeline::runAfter, timeline::speedup));
            Map<Integer, Double> drifts =
                    timeline.moves().drifts().stream().collect(Collectors.toMap(timeline::runAfter, timeline::speedup));
            for (Point point : timeline.points()) {
                Run run = runs.get(point.run());
                rows.add(SeriesCells.row(
                        timeline.series(),
                        run.machine(),
                        run.path(),
                        run.label(),
                        Json.digits(point.value()),
                        timeline.unitText(),
                        Json.digits(speedups.getOrDefault(point.run(), Double.NaN)),
                        Json.digits(drifts.getOrDefault(point.run(), Double.NaN))));
            }
        }
        return new Table(
                SeriesCells.header("machine", "path", "revision", "value", "unit", "change_speedup", "drift_speedup"),
                rows);
    }
}
