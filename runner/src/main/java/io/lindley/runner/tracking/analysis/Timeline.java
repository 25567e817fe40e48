package io.lindley.runner.tracking.analysis;

import io.lindley.runner.tracking.analysis.ChangePoints.Change;
import io.lindley.runner.tracking.result.Baselines;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.RunFolder.Run;
import io.lindley.runner.tracking.result.Score;
import io.lindley.runner.tracking.result.ScoreUnit;
import io.lindley.runner.tracking.result.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One series over time: its scores on one machine, or its ratios to the baseline on all.
 *
 * @param machine null for ratios
 * @param unit that of the latest score, to which the others are converted; null for ratios
 */
public record Timeline(
        Series series, @Nullable String machine, @Nullable ScoreUnit unit, List<Point> points, Moves moves) {
    /** The nominal chance of any false finding, split evenly among the series. */
    static final double RISK = 0.01;

    /** The runs that it takes to find a change point: one on the old level, and those that the new one must last. */
    public static final int FEWEST_RUNS = 1 + Move.SHORTEST_LEVEL;

    /**
     * The value in one run.
     *
     * @param run an index into the list of all runs
     * @param rounding how far the rounding of a CSV file may have moved the value, as a share of it
     */
    public record Point(int run, double value, double rounding) {}

    /**
     * What {@link ChangePoints} found.
     *
     * @param trend the fitted value at each point
     */
    public record Moves(List<Change> steps, List<Change> drifts, Optional<Change> lateSlowdown, double[] trend) {
        private static final Moves UNKNOWN = new Moves(List.of(), List.of(), Optional.empty(), new double[0]);

        public int count() {
            return steps.size() + drifts.size();
        }
    }

    /** Every timeline in the runs, each machine's together and the ratios last. */
    public static List<Timeline> of(List<Run> runs, double threshold) {
        Map<String, Map<Series, List<Point>>> times = new LinkedHashMap<>();
        Map<Series, List<Point>> ratios = new LinkedHashMap<>();
        Map<Series, ScoreUnit> units = new LinkedHashMap<>();
        for (int run = 0; run < runs.size(); run++) {
            JmhRun results = runs.get(run).results();
            var onMachine = times.computeIfAbsent(runs.get(run).machine(), machine -> new LinkedHashMap<>());
            var baselines = new Baselines(results);
            for (Measurement each : results.measurements().values()) {
                double baseline = baselines
                        .of(each.series(), Baselines.BASELINE)
                        .map(Measurement::nanos)
                        .orElse(Double.NaN);
                Score score = each.score();
                double nanos = score.unit().toNanosPerOperation(score.valueOrBound());
                double rounding = score.rounding() / score.valueOrBound();
                add(onMachine, each.series(), new Point(run, nanos, rounding));
                add(ratios, each.series(), new Point(run, baseline / nanos, rounding));
                units.put(each.series(), each.unit());
            }
        }
        List<Timeline> all = new ArrayList<>();
        times.forEach((machine, onMachine) -> units.forEach((series, unit) -> {
            List<Point> scores = onMachine.getOrDefault(series, List.of()).stream()
                    .map(point -> new Point(point.run, unit.fromNanosPerOperation(point.value), point.rounding))
                    .toList();
            if (!scores.isEmpty()) {
                all.add(new Timeline(series, machine, unit, scores, Moves.UNKNOWN));
            }
        }));
        ratios.forEach((series, points) -> all.add(new Timeline(series, null, null, points, Moves.UNKNOWN)));
        double risk = RISK / all.size();
        return all.stream()
                .collect(Collectors.groupingBy(
                        timeline -> Optional.ofNullable(timeline.machine), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(suite -> withChanges(suite, threshold, risk))
                .toList();
    }

    private static Stream<Timeline> withChanges(List<Timeline> suite, double threshold, double risk) {
        List<ChangePoints> found = ChangePoints.together(
                suite, (each, least) -> new ChangePoints(each.values(), each.higherIsBetter(), threshold, risk, least));
        return IntStream.range(0, suite.size()).mapToObj(i -> suite.get(i).with(found.get(i), threshold));
    }

    private static void add(Map<Series, List<Point>> timelines, Series series, Point point) {
        if (point.value > 0 && Double.isFinite(point.value)) {
            timelines.computeIfAbsent(series, unused -> new ArrayList<>()).add(point);
        }
    }

    private Timeline with(ChangePoints found, double threshold) {
        Predicate<Change> real = change -> outlastsRounding(change, threshold);
        var all = new Moves(
                found.steps().stream().filter(real).toList(),
                found.drifts().stream().filter(real).toList(),
                found.lateSlowdown().filter(real),
                found.trend());
        return new Timeline(series, machine, unit, points, all);
    }

    private boolean outlastsRounding(Change change, double threshold) {
        double before = points.get(change.previous()).rounding;
        double after = points.get(change.index()).rounding;
        return change.after() * (1 - after) > (1 + threshold) * change.before() * (1 + before)
                || change.before() * (1 - before) > (1 + threshold) * change.after() * (1 + after);
    }

    private boolean higherIsBetter() {
        return unit == null || unit.isThroughput();
    }

    public double[] values() {
        return points.stream().mapToDouble(Point::value).toArray();
    }

    public String unitText() {
        return unit == null ? "x baseline" : unit.text();
    }

    /** Above 1 if the change was for the better. */
    public double speedup(Change change) {
        return higherIsBetter() ? change.after() / change.before() : change.before() / change.after();
    }

    /** The index of the last run before the change. */
    public int runBefore(Change change) {
        return points.get(change.previous()).run;
    }

    public int runAfter(Change change) {
        return points.get(change.index()).run;
    }
}
