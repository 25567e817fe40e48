package io.lindley.runner.output;

import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Estimates as tidy CSV: one row each, one column for each key, and an empty cell for what is unknown. */
public final class ReportCsv {
    private ReportCsv() {}

    public static Table table(List<Estimate> estimates) {
        List<String> keys = new ArrayList<>(keys(estimates, Row::names));
        keys.addAll(keys(estimates, Row::at));
        List<String> header = new ArrayList<>(List.of("quantity"));
        header.addAll(keys);
        header.addAll(List.of("estimate", "stderr", "ci_low", "ci_high", "exact", "asymptotic"));
        return new Table(
                header,
                estimates.stream().map(estimate -> cells(estimate, keys)).toList());
    }

    /** The further columns of a sweep with differences. */
    public static Table differences(List<Interval> differences) {
        return new Table(
                List.of("difference", "difference_stderr", "difference_ci_low", "difference_ci_high"),
                differences.stream()
                        .map(each -> DoubleStream.of(each.estimate(), each.stderr(), each.low(), each.high())
                                .mapToObj(Json::digits)
                                .toList())
                        .toList());
    }

    private static List<String> keys(List<Estimate> estimates, Function<Row, Map<String, ?>> kind) {
        return estimates.stream()
                .flatMap(estimate -> kind.apply(estimate.row()).keySet().stream())
                .distinct()
                .toList();
    }

    private static List<String> cells(Estimate estimate, List<String> keys) {
        List<String> cells = new ArrayList<>(List.of(estimate.row().quantity()));
        keys.forEach(key -> cells.add(estimate.row()
                .names()
                .getOrDefault(key, Json.digits(estimate.row().at().getOrDefault(key, Double.NaN)))));
        Interval interval = estimate.interval();
        DoubleStream.of(
                        interval.estimate(),
                        interval.stderr(),
                        interval.low(),
                        interval.high(),
                        estimate.exact(),
                        estimate.asymptotic())
                .forEach(value -> cells.add(Json.digits(value)));
        return cells;
    }
}
