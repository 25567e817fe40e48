package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The findings of a study that runs several others, its points. Its rows are theirs with the further key {@code point},
 * from 1, so budgets and exact values work on them as on any rows.
 */
@Internal
public final class Points {
    private static final String KEY = "point";

    /** The row under which a point's warnings about its whole run are kept. */
    private static final Row WHOLE_RUN = Row.of("");

    /** What the points have beside their rows. */
    record Extras(Map<Row, Interval> differences, List<Long> customers) {
        Extras() {
            this(new LinkedHashMap<>(), new ArrayList<>());
        }
    }

    private Points() {}

    private static Row keyed(Row row, int index) {
        return row.at(KEY, index + 1.0);
    }

    /** Writes the rows of the next point, and returns them without its key. */
    public static Map<Row, Interval> estimate(Findings all, Study study, Tally tally) {
        int index = all.extras.customers.size();
        all.extras.customers.add(tally.customers());
        Findings own = new Findings(all.confidence());
        study.estimate(tally, own);
        own.intervals.forEach((row, interval) -> all.add(keyed(row, index), interval));
        own.doubted.forEach(row -> all.doubted.add(keyed(row, index)));
        for (Warning warning : own.warnings()) {
            for (Row row : warning.rows().isEmpty() ? List.of(WHOLE_RUN) : warning.rows()) {
                warn(all, index, row, warning.cause());
            }
        }
        return own.intervals;
    }

    public static void warn(Findings all, int index, Row row, String reason) {
        all.warn(keyed(row, index), reason);
    }

    public static void addDifference(Findings all, int index, Row row, Interval difference) {
        all.extras.differences.put(keyed(row, index), difference);
    }

    /** Where a point writes its exact values. */
    public static Theory theory(Theory all, int index) {
        return new Theory(all, row -> keyed(row, index));
    }

    /** A report for each point. They share the run's time equally. */
    public static List<Report> split(Report all, List<Study> studies) {
        Map<Integer, List<Estimate>> estimates =
                all.estimates().stream().collect(Collectors.groupingBy(each -> indexOf(each.row())));
        List<Report> reports = new ArrayList<>();
        for (int index = 0; index < studies.size(); index++) {
            List<Estimate> own = new ArrayList<>();
            Set<Row> doubted = new HashSet<>();
            Extras extras = new Extras();
            for (Estimate each : estimates.getOrDefault(index, List.of())) {
                Row row = withoutKey(each.row());
                own.add(new Estimate(row, each.interval(), each.exact(), each.asymptotic()));
                if (all.isDoubted(each.row())) {
                    doubted.add(row);
                }
                if (index > 0) {
                    extras.differences.put(row, all.difference(each.row()).orElse(Interval.UNKNOWN));
                }
            }
            long customers = index < all.extras.customers.size() ? all.extras.customers.get(index) : 0;
            reports.add(all.ofPoint(
                    studies.get(index),
                    customers,
                    all.seconds() / studies.size(),
                    own,
                    warnings(all, index),
                    doubted,
                    extras));
        }
        return reports;
    }

    private static List<Warning> warnings(Report all, int index) {
        List<Warning> warnings = new ArrayList<>();
        for (Warning warning : all.causes()) {
            List<Row> rows = warning.rows().stream()
                    .filter(row -> indexOf(row) == index)
                    .map(Points::withoutKey)
                    .toList();
            if (warning.rows().isEmpty() || !rows.isEmpty()) {
                warnings.add(new Warning(warning.cause(), rows.contains(WHOLE_RUN) ? List.of() : rows));
            }
        }
        return warnings;
    }

    private static int indexOf(Row row) {
        return row.at().getOrDefault(KEY, 0.0).intValue() - 1;
    }

    private static Row withoutKey(Row row) {
        Map<String, Double> keys = new LinkedHashMap<>(row.at());
        keys.remove(KEY);
        return new Row(row.quantity(), new Keys(keys, row.names()));
    }
}
