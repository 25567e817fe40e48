package io.lindley.runner.tracking.print;

import io.lindley.base.text.Numbers;
import io.lindley.runner.html.Curve;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import io.lindley.runner.output.Table;
import io.lindley.runner.tracking.analysis.ChangePoints.Change;
import io.lindley.runner.tracking.analysis.Timeline;
import io.lindley.runner.tracking.result.RunFolder.Run;
import io.lindley.runner.tracking.result.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** The outcome of {@code history}. */
public final class HistoryPrintout implements Printout {
    private static final String RATIOS = "ratios to the baseline, on all machines";
    private static final String BARS = "▁▂▃▄▅▆▇█";
    private static final int MOST_BARS = 30;

    /** Bars and plots span at least this factor, so that noise looks flat. */
    private static final double LEAST_SPAN = 1.2;

    private final List<Run> runs;
    private final List<Timeline> timelines;
    private final List<String> warnings;
    private final Function<Series, String> label;
    private final Map<String, List<Timeline>> byMachine;

    public HistoryPrintout(List<Run> runs, List<Timeline> timelines, List<String> warnings) {
        this.runs = runs;
        this.timelines = timelines;
        label = Series.labels(timelines.stream().map(Timeline::series).toList());
        byMachine = timelines.stream()
                .collect(Collectors.groupingBy(HistoryPrintout::where, LinkedHashMap::new, Collectors.toList()));
        this.warnings = new ArrayList<>(warnings);
        for (Timeline timeline : timelines) {
            if (timeline.machine() != null) {
                timeline.moves().lateSlowdown().ifPresent(late -> this.warnings.add(warning(timeline, late)));
            }
        }
    }

    private String warning(Timeline timeline, Change late) {
        boolean one = late.index() == timeline.points().size() - 1;
        return label.apply(timeline.series()) + (one ? ": the latest run took " : ": the latest two runs took ")
                + Numbers.text(1 / timeline.speedup(late), 3) + " times as long as those before "
                + (one ? "it" : "them")
                + ", starting with " + runs.get(timeline.runAfter(late)).label()
                + "; that is a change point once it has lasted three runs";
    }

    private static String where(Timeline timeline) {
        return Objects.requireNonNullElse(timeline.machine(), RATIOS);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    /** The change points and drifts come last, where a terminal leaves them in sight. */
    @Override
    public List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        byMachine.forEach((machine, some) -> sections.add(new Section(heading(machine) + ":", overview(some, true))));
        sections.add(new Section(summary(), changes()));
        return sections;
    }

    private static String heading(String machine) {
        return machine.equals(RATIOS) ? "R" + RATIOS.substring(1) : "On " + machine;
    }

    private String summary() {
        int steps =
                timelines.stream().mapToInt(each -> each.moves().steps().size()).sum();
        int drifts = timelines.stream()
                .mapToInt(each -> each.moves().drifts().size())
                .sum();
        boolean tooFew =
                timelines.stream().allMatch(timeline -> timeline.points().size() < Timeline.FEWEST_RUNS);
        return SeriesCells.count(steps, "change point", "change points")
                + (drifts == 0 ? "" : " and " + SeriesCells.count(drifts, "drift", "drifts")) + " in "
                + SeriesCells.count(runs.size(), "run", "runs")
                + (tooFew ? "; finding one takes " + Timeline.FEWEST_RUNS + " runs of a series." : ".")
                + (drifts == 0 ? "" : " A drift is spread over the runs between the two that are named.");
    }

    private Table overview(List<Timeline> some, boolean withBars) {
        List<List<String>> rows = new ArrayList<>();
        for (Timeline timeline : some) {
            double[] values = timeline.values();
            rows.add(List.of(
                    label.apply(timeline.series()),
                    String.valueOf(values.length),
                    SeriesCells.rounded(values[0], 4),
                    SeriesCells.rounded(values[values.length - 1], 4),
                    timeline.unitText(),
                    withBars && values.length > 1 ? bars(values) : "",
                    timeline.moves().count() == 0
                            ? ""
                            : String.valueOf(timeline.moves().count()),
                    lastSeen(timeline)));
        }
        return new Table(
                        List.of("benchmark", "runs", "first", "latest", "unit", "over time", "changes", "last seen"),
                        rows)
                .withoutEmptyColumns();
    }

    /** Empty, unless the series is absent from its machine's latest run, so that its latest value is an old one. */
    private String lastSeen(Timeline timeline) {
        int last = timeline.points().get(timeline.points().size() - 1).run();
        boolean absent = runs.subList(last + 1, runs.size()).stream()
                .anyMatch(later -> later.machine().equals(runs.get(last).machine()));
        return absent ? runs.get(last).label() : "";
    }

    /** A bar is the median of its share of the runs. */
    private static String bars(double[] values) {
        int count = Math.min(values.length, MOST_BARS);
        double[] logs = IntStream.range(0, count)
                .mapToObj(i -> Arrays.copyOfRange(values, i * values.length / count, (i + 1) * values.length / count))
                .mapToDouble(share -> Math.log(StatUtils.percentile(share, 50)))
                .toArray();
        double middle = (StatUtils.max(logs) + StatUtils.min(logs)) / 2;
        double span = Math.max(StatUtils.max(logs) - StatUtils.min(logs), Math.log(LEAST_SPAN));
        return Arrays.stream(logs)
                .mapToObj(log -> String.valueOf(
                        BARS.charAt((int) Math.round(((log - middle) / span + 0.5) * (BARS.length() - 1)))))
                .collect(Collectors.joining());
    }

    private Table changes() {
        boolean oneMachine = runs.stream().map(Run::machine).distinct().count() == 1;
        List<List<String>> rows = new ArrayList<>();
        for (Timeline timeline : timelines) {
            List<Change> drifts = timeline.moves().drifts();
            for (Change change : Stream.concat(timeline.moves().steps().stream(), drifts.stream())
                    .sorted(Comparator.comparingInt(Change::previous))
                    .toList()) {
                Run before = runs.get(timeline.runBefore(change));
                Run after = runs.get(timeline.runAfter(change));
                rows.add(List.of(
                        label.apply(timeline.series()),
                        before.label(),
                        after.label(),
                        (timeline.speedup(change) > 1 ? "faster" : "slower")
                                + (drifts.contains(change) ? " by a drift of " + percentage(change) : ""),
                        SeriesCells.speedup(timeline.speedup(change)),
                        SeriesCells.rounded(change.before(), 4),
                        SeriesCells.rounded(change.after(), 4),
                        timeline.unitText(),
                        oneMachine
                                ? ""
                                : before.machine().equals(after.machine())
                                        ? after.machine()
                                        : "the machine changed here too"));
            }
        }
        return new Table(
                        List.of(
                                "benchmark",
                                "between",
                                "and",
                                "change",
                                "speedup",
                                "before",
                                "after",
                                "unit",
                                "machine"),
                        rows)
                .withoutEmptyColumns();
    }

    private static String percentage(Change change) {
        return Numbers.text(100 * Math.abs(change.after() / change.before() - 1), 3) + "%";
    }

    @Override
    public String json() {
        return new HistoryData(runs, timelines).json(warnings);
    }

    @Override
    public Table csv() {
        return new HistoryData(runs, timelines).csv();
    }

    @Override
    public Page page() {
        var page = new Page("Benchmark history").text(summary()).warnings(warnings);
        Map<Boolean, List<Timeline>> moved = timelines.stream()
                .collect(Collectors.partitioningBy(timeline -> timeline.moves().count() > 0));
        moved.getOrDefault(true, List.of()).forEach(timeline -> page.plot(plot(timeline, true)));
        Table changes = changes();
        page.table(changes.header(), changes.rows());
        // Where a series has one run there is no history to draw, unless no series has more.
        boolean onlySingleRuns =
                timelines.stream().allMatch(timeline -> timeline.points().size() == 1);
        byMachine.forEach((machine, some) -> {
            List<Timeline> steady = some.stream()
                    .filter(timeline -> timeline.moves().count() == 0
                            && (onlySingleRuns || timeline.points().size() > 1))
                    .toList();
            if (!steady.isEmpty()) {
                page.heading(heading(machine));
                steady.forEach(timeline -> page.plot(plot(timeline, false)));
            }
        });
        page.heading("First and latest values");
        byMachine.forEach((machine, some) -> {
            Table overview = overview(some, false);
            page.text(heading(machine) + ":").table(overview.header(), overview.rows());
        });
        return page;
    }

    private Plot plot(Timeline timeline, boolean withMachine) {
        double[] values = timeline.values();
        double[] x = IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
        double middle = StatUtils.percentile(values, 50);
        var plot = new Plot(
                        label.apply(timeline.series())
                                + (withMachine && byMachine.size() > 1 ? " (" + where(timeline) + ")" : ""),
                        "run",
                        timeline.unitText())
                .xNames(timeline.points().stream()
                        .map(point -> runs.get(point.run()).label())
                        .toList())
                .keepInSight(middle * Math.sqrt(LEAST_SPAN), middle / Math.sqrt(LEAST_SPAN))
                .add(Curve.points("measured", x, values));
        if (timeline.moves().count() == 0) {
            return plot;
        }
        for (Change step : timeline.moves().steps()) {
            plot.mark(step.index() + 1, runs.get(timeline.runAfter(step)).label());
        }
        return plot.add(Curve.steps("level", x, timeline.moves().trend()));
    }
}
