package io.lindley.runner.output;

import io.lindley.engine.Estimate;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Estimates as tidy CSV: one row each, one column for each key, and an empty cell for what is unknown. */
public final class ReportCsv {
    private ReportCsv() {}

    public static Table table(List<Estimate> estimates) {
        List<String> keys = estimates.stream()
                .flatMap(estimate -> estimate.row().at().keySet().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(List.of("quantity"));
        header.addAll(keys);
        header.addAll(List.of("estimate", "stderr", "ci_low", "ci_high", "exact", "asymptotic"));
        return new Table(
                header,
                estimates.stream().map(estimate -> cells(estimate, keys)).toList());
    }

    private static List<String> cells(Estimate estimate, List<String> keys) {
        List<String> cells = new ArrayList<>(List.of(estimate.row().quantity()));
        keys.forEach(key -> cells.add(Json.digits(estimate.row().at().getOrDefault(key, Double.NaN))));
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
