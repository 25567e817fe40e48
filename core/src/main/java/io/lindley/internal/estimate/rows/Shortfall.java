package io.lindley.internal.estimate.rows;

import io.lindley.engine.Row;
import io.lindley.stats.Interval;

/**
 * What a row may lack because its run has not simulated something.
 *
 * @param amount by how much the true value may be higher; negative if it may be lower
 * @param cause what has not been simulated, in the plural
 * @param lasting whether that is too long for a path and not too rare for the run, so that more replications would not help
 */
public record Shortfall(double amount, String cause, boolean lasting) {
    static final Shortfall NONE = new Shortfall(0, "", false);

    /** What each row of a run may lack. For a quantile, it is what the tail at the estimate may lack. */
    public interface Rule {
        Rule NOTHING = (row, estimate) -> NONE;

        Shortfall of(Row row, double estimate);
    }

    Shortfall times(double factor) {
        return new Shortfall(amount * factor, cause, lasting);
    }

    Interval widen(Interval plain, double confidence) {
        return amount == 0 ? plain : UnmetJobs.widen(plain, Math.max(0, -amount), Math.max(0, amount), confidence);
    }

    String reason() {
        return cause + (lasting ? " that outlast a path" : " too rare for a run of this length");
    }
}
