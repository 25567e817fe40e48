package io.lindley.runner.trace;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Warning;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.solving.SolvedResult;
import io.lindley.runner.html.EstimatePlots;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Topic;
import io.lindley.runner.input.Trace;
import io.lindley.runner.output.ClassNames;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The figures of one replay. */
record ReplayResult(ReplayTask task, List<Estimate> estimates, double seconds) implements JobResult {
    private static final int DIGITS = 7;
    private static final Pattern PLOTTED = Pattern.compile("lost|abandoned|.*_(mean|quantile|tail)");

    /** The replay behind a job's result, which may be that of a solve. */
    static Optional<ReplayResult> behind(JobResult result) {
        JobResult own = result instanceof SolvedResult solved ? solved.answer() : result;
        return own instanceof ReplayResult replay ? Optional.of(replay) : Optional.empty();
    }

    @Override
    public List<Fact> facts() {
        Trace trace = task.trace();
        int count = trace.sizes().length;
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("trace", task.file()));
        facts.add(new Fact(
                "trace",
                Facts.count(count, "arrival") + " in a time of " + Numbers.text(ReplayTask.span(trace), DIGITS)));
        facts.add(new Fact("trace", "mean size " + Numbers.text(task.work() / count, 4)));
        for (int i = 0; i < trace.classNames().size(); i++) {
            facts.add(new Fact("class " + (i + 1), trace.classNames().get(i)));
        }
        Replay.Setup setup = task.setup();
        setup.patience().ifPresent(law -> facts.add(new Fact("patience", law.toString())));
        facts.addAll(Facts.of(setup.facility(), task.load()));
        if (setup.facility().isRandom() || setup.patience().isPresent()) {
            facts.add(new Fact("run", "seed " + setup.seed()));
        }
        return facts;
    }

    @Override
    public ClassNames classNames() {
        return new ClassNames(task.trace().classNames());
    }

    @Override
    public Table table() {
        return new Table(
                List.of("quantity", "value"),
                estimates.stream()
                        .map(row -> List.of(
                                classNames().shown(row.row()).toString(),
                                Numbers.text(row.value(), row.value() == Math.rint(row.value()) ? 15 : DIGITS)))
                        .toList());
    }

    @Override
    public Map<String, String> keyColumns() {
        return Map.of("discipline", task.setup().facility().discipline().toString());
    }

    @Override
    public List<Warning> causes() {
        return task.warnings().stream()
                .map(cause -> new Warning(cause, List.of()))
                .toList();
    }

    @Override
    public void fields(JsonGenerator json, List<String> warnings) throws IOException {
        json.writeStringField("command", "replay");
        json.writeObjectFieldStart("model");
        json.writeStringField("trace", task.file());
        ReportJson.facility(
                json, task.setup().facility(), task.load(), task.setup().patience());
        Json.number(json, "size_factor", task.sizeFactor());
        json.writeArrayFieldStart("classes");
        for (String name : task.trace().classNames()) {
            json.writeStartObject();
            json.writeStringField("name", name);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeObjectFieldStart("run");
        json.writeNumberField("seed", task.setup().seed());
        json.writeNumberField("replications", 1);
        json.writeNumberField("customers", task.trace().sizes().length);
        Json.number(json, "seconds", seconds);
        json.writeNumberField("threads", 1);
        json.writeStringField("kernels", "scalar");
        json.writeEndObject();
        ReportJson.estimates(json, estimates);
        Json.strings(json, "warnings", warnings);
    }

    @Override
    public List<EstimatePlots.Datum> plotted(Map<String, String> point) {
        Topic topic = new Topic("", "", task.trace().classNames());
        return estimates.stream()
                .filter(row -> PLOTTED.matcher(row.row().quantity()).matches())
                .map(row -> new EstimatePlots.Datum(point, row, topic))
                .toList();
    }

    @Override
    public Page page() {
        Page page = new Page("Replay of " + task.file()).facts(Fact.lines(facts()));
        EstimatePlots.of(plotted(Map.of())).forEach(page::plot);
        addPlots(page, Map.of(Map.of(), this));
        return page.table(table().header(), table().rows()).warnings(warnings());
    }

    @Override
    public void addPlots(Page page, Map<Map<String, String>, JobResult> sweep) {
        Map<Map<String, String>, ReplayTask> tasks = new LinkedHashMap<>();
        sweep.forEach((point, result) -> behind(result).ifPresent(replay -> tasks.put(point, replay.task)));
        new ReplayPlots(tasks).addTo(page);
    }
}
