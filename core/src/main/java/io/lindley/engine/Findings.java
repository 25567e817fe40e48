package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where a study writes what its tally shows: the rows in their order, and warnings. */
public final class Findings {
    private static final int FEW_HITS = 10;

    private final double confidence;
    final Map<Row, Interval> intervals = new LinkedHashMap<>();
    final Set<Row> doubted = new HashSet<>();
    final Points.Extras extras = new Points.Extras();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, List<Row>> rowWarnings = new LinkedHashMap<>();

    Findings(double confidence) {
        this.confidence = confidence;
    }

    /** The confidence level that the intervals are to have. */
    public double confidence() {
        return confidence;
    }

    /** Adds a row. */
    public void add(Row row, Interval interval) {
        intervals.put(row, interval);
    }

    /** Adds a probability from independent trials, with a warning if it had few hits. */
    public void addProbability(Row row, double hits, double trials) {
        add(row, Interval.binomial(hits, trials, confidence));
        if (hits < FEW_HITS) {
            warn(row, "fewer than " + FEW_HITS + " hits, so the interval is a wide binomial one; add replications");
        }
    }

    /** Warns about the whole run. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Warns about a row. Rows with the same reason share one warning. */
    public void warn(Row row, String reason) {
        rowWarnings.computeIfAbsent(reason, unused -> new ArrayList<>()).add(row);
    }

    /** Warns about a row whose interval is not yet to be trusted, and so cannot meet a precision target. */
    @Internal
    public void doubt(Row row, String reason) {
        doubted.add(row);
        warn(row, reason);
    }

    List<Warning> warnings() {
        List<Warning> all = new ArrayList<>();
        warnings.forEach(cause -> all.add(new Warning(cause, List.of())));
        rowWarnings.forEach((cause, rows) -> all.add(new Warning(cause, rows)));
        return all;
    }
}
