package io.lindley.solve;

import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** How each window fares under one schedule. A row without an estimate, as where nobody arrives, misses nothing. */
final class ScheduleTrial {
    final int[] counts;
    final Report report;

    /** For each target and window, how far the estimate is on the wrong side of the bound; NaN if there is none. */
    private final double[][] excesses;

    private final Verdict[] verdicts;

    ScheduleTrial(int[] counts, Report report, List<Target> targets, double[] edges) {
        this.counts = counts;
        this.report = report;
        excesses = new double[targets.size()][counts.length];
        verdicts = new Verdict[counts.length];
        Arrays.fill(verdicts, Verdict.MET);

        for (int index = 0; index < targets.size(); index++) {
            Target target = targets.get(index);
            Arrays.fill(excesses[index], Double.NaN);
            for (Estimate row : target.among(report.estimates())) {
                if (!Double.isNaN(row.value())) {
                    int window = Arrays.binarySearch(
                            edges, Objects.requireNonNull(row.row().at().get("from")));
                    Verdict verdict = target.judge(row.interval(), 1, 1);
                    excesses[index][window] = target.excess(row.value());
                    verdicts[window] = verdict.compareTo(verdicts[window]) > 0 ? verdict : verdicts[window];
                }
            }
        }
    }

    /** The worst verdict on a window's rows. */
    Verdict verdict(int window) {
        return verdicts[window];
    }

    int[] missedWindows() {
        return IntStream.range(0, counts.length)
                .filter(window -> !verdicts[window].isMet())
                .toArray();
    }

    boolean meetsAll() {
        return missedWindows().length == 0;
    }

    /** Whether a window misses a target by more than that target's row has moved, since the other trial, in an earlier window. */
    boolean missesByMoreThanChange(int window, int earlier, ScheduleTrial other) {
        return !verdicts[window].isMet()
                && IntStream.range(0, excesses.length)
                        .anyMatch(target -> excesses[target][window]
                                > Math.abs(excesses[target][earlier] - other.excesses[target][earlier]));
    }
}
