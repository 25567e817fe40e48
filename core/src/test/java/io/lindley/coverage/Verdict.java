package io.lindley.coverage;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three figures of a survey. Coverage alone could be met by widening every interval, or by giving none. */
record Verdict(List<Survey.Count> rows) {
    private static final double LEAST_COVERAGE = 0.9;
    private static final double WIDEST = 1.5;

    /** The rows that have an exact value and an interval, the worst covered first. */
    List<Survey.Count> checkable() {
        return rows.stream()
                .filter(row -> Double.isFinite(row.truth) && row.intervals > 0)
                .sorted(Comparator.comparingDouble(Survey.Count::coverage))
                .toList();
    }

    List<Survey.Count> underCovered() {
        return checkable().stream()
                .filter(row -> row.coverage() < LEAST_COVERAGE)
                .toList();
    }

    private List<Survey.Count> tooWide() {
        return rows.stream().filter(row -> row.relativeWidth() > WIDEST).toList();
    }

    private long withWidth() {
        return rows.stream().filter(row -> !Double.isNaN(row.relativeWidth())).count();
    }

    double shareTooWide() {
        return tooWide().size() / (double) withWidth();
    }

    /** The share of a row's seeds that give it no interval, averaged over the rows. */
    double shareWithheld() {
        return rows.stream()
                        .mapToDouble(row -> 1 - (double) row.intervals / row.seeds)
                        .sum()
                / rows.size();
    }

    @Override
    public String toString() {
        List<Survey.Count> checkable = checkable();
        double misses = checkable.stream()
                .mapToDouble(row -> (double) (row.tooLow + row.tooHigh) / row.seeds)
                .sum();
        double intervals = checkable.stream()
                .mapToDouble(row -> (double) row.intervals / row.seeds)
                .sum();
        return String.format(
                Locale.ROOT,
                "%d rows. Of %d with an exact value, %.1f%% of the intervals cover, and %d rows are under 90%%. "
                        + "Of %d with a scatter, %.1f%% are too wide. %.1f%% of the intervals are withheld.%n"
                        + "The worst covered, and those too wide:%n%s",
                rows.size(),
                checkable.size(),
                100 * (1 - misses / intervals),
                underCovered().size(),
                withWidth(),
                100 * shareTooWide(),
                100 * shareWithheld(),
                Stream.concat(checkable.stream().limit(5), tooWide().stream())
                        .map(Survey.Count::toString)
                        .collect(Collectors.joining(System.lineSeparator())));
    }
}
