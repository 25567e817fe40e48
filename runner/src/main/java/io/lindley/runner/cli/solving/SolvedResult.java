package io.lindley.runner.cli.solving;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.engine.Estimate;
import io.lindley.engine.Warning;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.error.Failures;
import io.lindley.runner.html.EstimatePlots;
import io.lindley.runner.html.NetworkDiagram;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.SolvePlot;
import io.lindley.runner.output.ClassNames;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import io.lindley.solve.Candidate;
import io.lindley.solve.Solution;
import io.lindley.solve.Target;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solution, with the result of the question at its answer.
 *
 * @param answer null if there is none
 * @param notes warnings about the question as a whole
 * @param timeLimit in seconds; infinite if there was none, or if an interrupt came first
 */
public record SolvedResult(
        String command,
        Solution solution,
        @Nullable JobResult answer,
        double confidence,
        List<String> notes,
        double timeLimit,
        double seconds)
        implements JobResult {
    private static final int NOTHING_MEETS = 1;

    public SolutionText words() {
        return new SolutionText(
                solution, answer == null ? ClassNames.NONE : answer.classNames(), confidence, timeLimit, seconds);
    }

    /** The flag that was solved for. */
    public String unknown() {
        return solution.range().name();
    }

    @Override
    public int status() {
        return solution.wasStopped() ? Failures.FAILED : solution.answer().isEmpty() ? NOTHING_MEETS : 0;
    }

    @Override
    public List<Fact> facts() {
        return answer == null ? List.of() : answer.facts();
    }

    @Override
    public List<Estimate> estimates() {
        return answer == null ? List.of() : answer.estimates();
    }

    @Override
    public Table table() {
        return answer == null ? new Table(List.of(), List.of()) : answer.table();
    }

    @Override
    public List<Warning> causes() {
        Stream<String> own = Stream.of(
                        notes.stream(),
                        solution.warnings().stream(),
                        status() == 0 ? Stream.<String>empty() : Stream.of(words().finding()),
                        words().doubt().stream())
                .flatMap(Function.identity());
        return Stream.concat(
                        answer == null ? Stream.empty() : answer.causes().stream(),
                        own.map(cause -> new Warning(cause, List.of())))
                .distinct()
                .toList();
    }

    @Override
    public String text() {
        Table tried = words().table().withoutEmptyColumns();
        return (answer == null ? "" : answer.text() + "\n") + (tried.rows().isEmpty() ? "" : tried.text() + "\n")
                + String.join("\n", words().sentences()) + "\n";
    }

    @Override
    public Map<String, String> keyColumns() {
        Map<String, String> columns = new LinkedHashMap<>(answer == null ? Map.of() : answer.keyColumns());
        columns.put(unknown(), words().cell());
        return columns;
    }

    @Override
    public List<EstimatePlots.Datum> plotted(Map<String, String> point) {
        return answer == null ? List.of() : answer.plotted(point);
    }

    @Override
    public void addPlots(Page page, Map<Map<String, String>, JobResult> sweep) {
        if (answer != null) {
            answer.addPlots(page, sweep);
        }
    }

    @Override
    public void fields(JsonGenerator json, List<String> warnings) throws IOException {
        if (answer == null) {
            json.writeStringField("command", command);
            ReportJson.estimates(json, List.of());
            Json.strings(json, "warnings", warnings);
        } else {
            answer.fields(json, warnings);
        }
        json.writeObjectFieldStart("solution");
        json.writeStringField("for", unknown());
        Json.number(json, "value", solution.value().orElse(Double.NaN));
        json.writeBooleanField("sure", solution.isSure());
        Json.strings(
                json,
                "targets",
                solution.targets().stream().map(Target::toString).toList());
        writeValue(json, "neighbour", solution.neighbour());
        writeValue(json, "surely_met", solution.surelyMet());
        writeValue(json, "surely_missed", solution.surelyMissed());
        Json.number(json, "seconds", seconds);
        json.writeArrayFieldStart("tried");
        for (Candidate candidate : solution.candidates()) {
            json.writeStartObject();
            Json.number(json, "value", candidate.value());
            json.writeStringField("verdict", Words.of(candidate.verdict()));
            json.writeStringField("basis", Words.of(candidate.basis()));
            json.writeNumberField("replications", candidate.replications());
            ReportJson.estimates(json, candidate.estimates());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeValue(JsonGenerator json, String name, Optional<Candidate> candidate) throws IOException {
        Json.number(json, name, candidate.map(Candidate::value).orElse(Double.NaN));
    }

    @Override
    public Page page() {
        Page page = new Page(command + ": solving for " + unknown()).text(String.join(" ", words().sentences()));
        for (int i = 0; i < solution.targets().size(); i++) {
            Map<Double, Estimate> tried = new TreeMap<>();
            for (Candidate candidate : solution.candidates()) {
                if (!candidate.estimates().isEmpty()) {
                    tried.put(candidate.value(), candidate.estimates().get(i));
                }
            }
            Target target = solution.targets().get(i);
            if (!tried.isEmpty()) {
                page.plot(SolvePlot.of(unknown(), target, solution.value().orElse(Double.NaN), tried));
            }
        }
        Table verdicts = words().table().withoutEmptyColumns();
        page.table(verdicts.header(), verdicts.rows());
        if (answer != null) {
            page.heading("At the answer").facts(Fact.lines(facts()));
            NetworkDiagram.of(plotted(Map.of())).ifPresent(page::diagram);
            EstimatePlots.curvesOf(plotted(Map.of())).forEach(page::plot);
            addPlots(page, Map.of(Map.of(), answer));
            page.table(table().header(), table().rows());
        }
        return page.warnings(warnings());
    }
}
