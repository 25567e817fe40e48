package io.lindley.runner.cli.solving;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Warning;
import io.lindley.model.Schedule;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.error.Failures;
import io.lindley.runner.html.EstimatePlots;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.SchedulePlots;
import io.lindley.runner.output.ClassNames;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import io.lindley.solve.ScheduleSolution;
import io.lindley.solve.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A schedule, with the result of the question under it.
 *
 * @param notes warnings about the question as a whole
 */
public record ScheduleResult(String command, ScheduleSolution solution, List<String> notes, double seconds)
        implements JobResult {
    private static final int NOTHING_MEETS = 1;

    @Override
    public int status() {
        return solution.schedule().isPresent() ? 0 : solution.obstacle().isPresent() ? NOTHING_MEETS : Failures.FAILED;
    }

    @Override
    public List<Fact> facts() {
        return solution.report().map(Facts::of).orElse(List.of());
    }

    @Override
    public List<Estimate> estimates() {
        return solution.report().map(Report::estimates).orElse(List.of());
    }

    @Override
    public ClassNames classNames() {
        return solution.report().map(report -> ClassNames.of(report.study())).orElse(ClassNames.NONE);
    }

    @Override
    public Table table() {
        return solution.report().map(ReportText::table).orElse(new Table(List.of(), List.of()));
    }

    @Override
    public List<Warning> causes() {
        Stream<String> own = Stream.of(
                        notes.stream(), solution.warnings().stream(), failure().stream(), doubt().stream())
                .flatMap(some -> some);
        return Stream.concat(
                        solution.report().stream().flatMap(report -> report.causes().stream()),
                        own.map(cause -> new Warning(cause, List.of())))
                .toList();
    }

    private Optional<String> failure() {
        return solution.schedule().isPresent()
                ? Optional.empty()
                : Optional.of(sentence(solution.obstacle()
                        .orElse("the search was stopped before it had a schedule; allow more time")));
    }

    private static String sentence(String clause) {
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }

    private Optional<String> doubt() {
        return solution.report()
                .filter(report -> !solution.isSure())
                .map(report -> "in " + solution.windowsInDoubt() + " of "
                        + solution.counts().size()
                        + " windows a bound lies within an interval of " + report.replications()
                        + " paths, so a server more or fewer may be right there; "
                        + (solution.wasCutShort() ? "allow more time" : "more --replications narrow the intervals"));
    }

    /** A line for each window: its expected arrivals, its servers and the rows of the targets. */
    private Table windows() {
        double[] edges = solution.edges();
        double[] rates = solution.arrivalRates();
        List<Integer> counts = solution.counts();
        List<String> header = new ArrayList<>(List.of("from", "to", "arrivals", "servers"));
        List<List<String>> lines = new ArrayList<>();
        for (int window = 0; window < counts.size(); window++) {
            lines.add(new ArrayList<>(List.of(
                    Numbers.text(edges[window]),
                    Numbers.text(edges[window + 1]),
                    Numbers.text(rates[window] * (edges[window + 1] - edges[window]), 4),
                    counts.get(window).toString())));
        }

        double confidence = solution.report().orElseThrow().confidence();
        for (Target target : solution.targets()) {
            header.addAll(List.of(
                    classNames().shown(target.row()).toString(),
                    ReportText.numberColumns(confidence).get(1)));
            Map<Double, List<String>> cells = solution.rowsOf(target).stream()
                    .collect(Collectors.toMap(
                            row -> Objects.requireNonNull(row.row().at().get("from")),
                            row -> ReportText.numbers(row, false).subList(0, 2)));
            for (int window = 0; window < lines.size(); window++) {
                lines.get(window).addAll(cells.getOrDefault(edges[window], Collections.nCopies(2, "")));
            }
        }
        return new Table(header, lines);
    }

    private String finding() {
        double[] edges = solution.edges();
        List<Integer> counts = solution.counts();
        double serverTime = 0;
        for (int window = 0; window < counts.size(); window++) {
            serverTime += counts.get(window) * (edges[window + 1] - edges[window]);
        }
        return "This schedule meets "
                + Words.list(
                        solution.targets().stream().map(classNames()::shown).toList())
                + ", and no window can spare a server. It has "
                + Numbers.text(serverTime / (edges[counts.size()] - edges[0]), 4)
                + " servers on average, and " + Collections.max(counts) + " at most.";
    }

    private String flag() {
        String start = solution.station().isEmpty() ? "--servers \"" : "--set \"" + solution.station() + ".servers=";
        return start + solution.schedule().orElseThrow() + "\"";
    }

    /** The other rows of each window are too many for a terminal. JSON, CSV and the page have them. */
    @Override
    public String text() {
        return solution.schedule().isEmpty()
                ? failure().orElseThrow() + "\n"
                : Fact.text(facts()) + "\n" + windows().text() + "\n" + finding() + "\n" + flag() + "\n";
    }

    @Override
    public Map<String, String> keyColumns() {
        return Map.of("schedule", cell());
    }

    /** The answer in a table. */
    public String cell() {
        return solution.schedule().map(Schedule::toString).orElse("none");
    }

    @Override
    public List<EstimatePlots.Datum> plotted(Map<String, String> point) {
        return solution.report()
                .map(report -> EstimatePlots.Datum.of(point, report))
                .orElse(List.of());
    }

    /** A sweep has too many schedules to draw, so only a job that stands alone gets its plots. */
    @Override
    public void addPlots(Page page, Map<Map<String, String>, JobResult> sweep) {
        if (sweep.size() == 1 && solution.schedule().isPresent()) {
            addAnswer(page);
        }
    }

    private void addAnswer(Page page) {
        page.text(finding());
        SchedulePlots.of(solution).forEach(page::plot);
        Table windows = windows();
        page.code(flag()).table(windows.header(), windows.rows());
    }

    @Override
    public void fields(JsonGenerator json, List<String> warnings) throws IOException {
        Optional<Report> report = solution.report();
        if (report.isPresent()) {
            ReportJson.fields(json, report.get(), warnings);
        } else {
            json.writeStringField("command", command);
            ReportJson.estimates(json, List.of());
            Json.strings(json, "warnings", warnings);
        }

        json.writeObjectFieldStart("solution");
        json.writeStringField("for", (solution.station().isEmpty() ? "" : solution.station() + ".") + "schedule");
        json.writeFieldName("value");
        if (report.isPresent()) {
            int[] counts =
                    solution.counts().stream().mapToInt(Integer::intValue).toArray();
            json.writeArray(counts, 0, counts.length);
        } else {
            json.writeNull();
        }
        json.writeStringField(
                "schedule", solution.schedule().map(Schedule::toString).orElse(null));
        json.writeBooleanField("sure", solution.isSure());
        json.writeNumberField("windows_in_doubt", solution.windowsInDoubt());
        Json.strings(
                json,
                "targets",
                solution.targets().stream().map(Target::toString).toList());
        Json.number(json, "seconds", seconds);
        json.writeEndObject();
    }

    @Override
    public Page page() {
        Page page = new Page(command + ": solving for a schedule");
        if (solution.schedule().isEmpty()) {
            return page.text(text()).warnings(warnings());
        }

        addAnswer(page);
        page.heading("Under this schedule").facts(Fact.lines(facts()));
        EstimatePlots.curvesOf(plotted(Map.of())).forEach(page::plot);
        return page.table(table().header(), table().rows()).warnings(warnings());
    }
}
