package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/**
 * The whole survey, which takes some minutes. {@code -Dlindley.survey=N} draws other configurations.
 *
 * <pre>mvn -q -Dquick -pl core test -Dtest=SurveyCoverage</pre>
 */
class SurveyCoverage {
    private static final int CONFIGURATIONS = 160;

    /** Prints the configuration's worst row, so that a long survey shows its progress. */
    private static List<Survey.Count> settleAndShow(List<Survey.Count> counts) {
        System.out.println(
                Collections.min(Survey.settle(counts, 0.9), Comparator.comparingDouble(Survey.Count::coverage)));
        return counts;
    }

    @Test
    void noRowWithAnIntervalCoversUnderNinetyPercent() {
        List<Survey.Count> rows = Survey.draw(Long.getLong("lindley.survey", 1), CONFIGURATIONS, any -> true).stream()
                .flatMap(counts -> settleAndShow(counts).stream())
                .sorted(Comparator.comparingDouble(Survey.Count::coverage))
                .toList();
        double intervals = rows.stream().mapToDouble(row -> row.intervals).sum();
        double misses =
                rows.stream().mapToDouble(row -> row.tooLow + row.tooHigh).sum();
        System.out.printf(
                Locale.ROOT,
                "%d configurations, %d rows, of which %d never had an interval; %.1f%% of all intervals covered. The worst:%n",
                CONFIGURATIONS,
                rows.size(),
                rows.stream().filter(row -> row.intervals == 0).count(),
                100 * (1 - misses / intervals));
        rows.stream().limit(10).forEach(System.out::println);
        assertThat(rows).filteredOn(row -> row.coverage() < 0.9).isEmpty();
    }
}
