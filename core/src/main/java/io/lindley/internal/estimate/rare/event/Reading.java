package io.lindley.internal.estimate.rare.event;

import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What the samples say of one row.
 *
 * @param remark a warning for the row
 * @param doubted whether the interval is not yet to be trusted, so that it meets no precision target
 */
public record Reading(Interval interval, @Nullable String remark, boolean doubted) {
    /** A standard error above this share of the estimate comes from a few dozen replications or fewer. */
    private static final double SPARSE_ERROR = 0.2;

    public static Reading of(Interval interval) {
        return new Reading(interval, null, false);
    }

    public Reading warned(String reason) {
        return new Reading(interval, joined(reason), doubted);
    }

    public Reading doubted(String reason) {
        return new Reading(interval, joined(reason), true);
    }

    /** The estimate alone, with the reason why it has no interval. */
    public Reading withoutInterval(String reason) {
        return new Reading(Interval.point(interval.estimate()), "no interval: " + reason, true);
    }

    /**
     * For methods that split paths, whose replications may be mostly 0 and now and then very large.
     * While a handful carry the estimate,
     * most runs are far too low and cannot tell.
     */
    public Reading withoutIntervalIfSparse() {
        return doubted && !(interval.stderr() < SPARSE_ERROR * interval.estimate())
                ? withoutInterval(
                        "too few replications have reached this level to tell how far off the estimate is; add replications")
                : this;
    }

    /** With a warning, if each replication leaves out this many customers and that is more than none. */
    public Reading afterWarmUp(long customers) {
        return customers == 0
                ? this
                : warned("the system is seldom empty, so each replication starts empty and leaves out its first "
                        + customers + " customers; the interval does not allow for what is left of that start");
    }

    private String joined(String reason) {
        return remark == null ? reason : remark + "; " + reason;
    }

    public void write(Row row, Findings findings) {
        findings.add(row, interval);
        if (remark != null && doubted) {
            findings.doubt(row, remark);
        } else if (remark != null) {
            findings.warn(row, remark);
        }
    }
}
