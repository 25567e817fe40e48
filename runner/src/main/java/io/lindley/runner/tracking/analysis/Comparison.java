package io.lindley.runner.tracking.analysis;

import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.ScoreUnit;
import io.lindley.runner.tracking.result.Series;
import io.lindley.runner.tracking.result.Spread;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one series. What is unknown is NaN.
 *
 * @param speedup the base's time for an operation over the candidate's
 * @param low with {@code high}, the speedup's interval, which holds together with those of the other series
 * @param tooSlowToPass whether it is inconclusive, and yet slow enough to fail the gate
 * @param basis the weaker of the two sides' kinds of evidence
 */
public record Comparison(
        Series series,
        @Nullable Measurement base,
        @Nullable Measurement candidate,
        double speedup,
        double low,
        double high,
        Spread.Basis basis,
        boolean startedToAllocate,
        boolean tooSlowToPass,
        Verdict verdict) {
    /** In the order in which a reader wants them. */
    public enum Verdict {
        REGRESSION,
        MISSING,
        IMPROVEMENT,
        INCONCLUSIVE,
        NEW,
        UNCHANGED
    }

    static Comparison missing(Measurement base) {
        return new Comparison(
                base.series(),
                base,
                null,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Spread.Basis.NONE,
                false,
                false,
                Verdict.MISSING);
    }

    static Comparison added(Measurement candidate) {
        return new Comparison(
                candidate.series(),
                null,
                candidate,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Spread.Basis.NONE,
                false,
                false,
                Verdict.NEW);
    }

    /** The base's unit, in which both scores are shown. */
    public ScoreUnit unit() {
        return Objects.requireNonNull(base == null ? candidate : base).unit();
    }
}
