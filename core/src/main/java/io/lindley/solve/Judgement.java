package io.lindley.solve;

import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The verdict on one row of a target. */
record Judgement(Estimate row, Verdict verdict) {
    /** By an exact value alone, which is NaN if there is none. */
    static Judgement ofExact(Target target, Row row, double exact) {
        return new Judgement(
                new Estimate(row, Interval.UNKNOWN, exact, Double.NaN),
                Double.isNaN(exact) ? Verdict.PROBABLY_MISSED : target.judge(exact));
    }

    /** The row that decides a target: of those with the worst verdict, the one that is furthest to the wrong side. */
    static Judgement worst(Target target, List<Judgement> rows) {
        return Collections.max(
                rows,
                Comparator.comparing(Judgement::verdict).thenComparingDouble(each -> target.excess(each.value())));
    }

    boolean isExact() {
        return !Double.isNaN(row.exact());
    }

    private double value() {
        return isExact() ? row.exact() : row.value();
    }

    /** The candidate that has these judgements, one for each target. */
    static Candidate candidate(double value, Candidate.Basis basis, List<Judgement> targets, long replications) {
        return new Candidate(
                value,
                basis,
                targets.stream().map(Judgement::verdict).toList(),
                targets.stream().map(Judgement::row).toList(),
                replications);
    }
}
