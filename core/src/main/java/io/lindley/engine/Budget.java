package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import java.time.Duration;

/** When a run stops. With several limits, joined by {@link #or}, the first that is reached wins. */
public final class Budget {
    /** Beyond this, counts of hits are no longer exact in a double. */
    private static final long MOST_REPLICATIONS = 1L << 53;

    private static final Budget STANDARD = new Budget(Long.MAX_VALUE, 0, Double.POSITIVE_INFINITY, 0);

    final long replications;
    final double relativeError;
    final double seconds;

    /** The time that the question took before the run, which counts against the limit. */
    final double spent;

    private Budget(long replications, double relativeError, double seconds, double spent) {
        this.replications = replications;
        this.relativeError = relativeError;
        this.seconds = seconds;
        this.spent = spent;
    }

    /** A fixed count, chosen by the study, that takes a second or two. Joined with another budget, it yields. */
    public static Budget standard() {
        return STANDARD;
    }

    /** Exactly this many replications, from 1 to 2^53. */
    public static Budget replications(long count) {
        if (count < 1 || count > MOST_REPLICATIONS) {
            throw new BadArgument("replications", "must be from 1 to 2^53 (9e15), not " + count);
        }
        return new Budget(count, 0, STANDARD.seconds, 0);
    }

    /** Until every interval's half-width is within this share of its estimate. A row that cannot get there is named. */
    public static Budget relativeError(double share) {
        if (!(share > 0 && share < 1)) {
            throw new BadArgument(
                    "rel-error", "must be above 0 and below 1, as in 0.01 or 1%, not " + Numbers.text(share));
        }
        return new Budget(STANDARD.replications, share, STANDARD.seconds, 0);
    }

    /**
     * The whole chunks that finish in this time, or else a short run. The report's count of replications reproduces the
     * run. The limit also bounds the study's preparation and its exact values, which may overrun it by half a second.
     */
    public static Budget timeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new BadArgument("time-limit", "must be above 0");
        }
        return new Budget(STANDARD.replications, 0, limit.getSeconds() + 1e-9 * limit.getNano(), 0);
    }

    /** Stops when this budget or the other is reached. */
    public Budget or(Budget other) {
        return new Budget(
                Math.min(replications, other.replications),
                Math.max(relativeError, other.relativeError),
                Math.min(seconds, other.seconds),
                Math.max(spent, other.spent));
    }

    /** What is left of the time limit, or infinity. */
    @Internal
    public double seconds() {
        return Math.max(0, seconds - spent);
    }

    /** The whole time limit in seconds, or infinity. */
    @Internal
    public double limit() {
        return seconds;
    }

    /** The time that the question has taken before its run. */
    @Internal
    public double spent() {
        return spent;
    }

    /** This budget for a question that has already taken these seconds. They count in its limit and its report. */
    @Internal
    public Budget after(double taken) {
        return new Budget(replications, relativeError, seconds, spent + taken);
    }

    /** This budget, with the study's own count if it sets no limit. */
    Budget resolve(Study study) {
        return isStandard() ? replications(study.defaultReplications()) : this;
    }

    /** Whether it sets no limit, so that the study chooses the count. */
    @Internal
    public boolean isStandard() {
        return replications == STANDARD.replications && relativeError == 0 && Double.isInfinite(seconds);
    }
}
