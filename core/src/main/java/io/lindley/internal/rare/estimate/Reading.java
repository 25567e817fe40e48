package io.lindley.internal.rare.estimate;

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
