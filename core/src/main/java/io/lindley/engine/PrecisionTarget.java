package io.lindley.engine;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.Map;

/**
 * Decides when a run is precise enough. It looks only at tallies of fixed chunk counts, never at a clock, so the
 * decision is the same on any machine.
 */
final class PrecisionTarget {
    /** Below this many replications, a small sample variance is too often luck. */
    private static final long FEWEST_REPLICATIONS = 1000;

    /** No row is given up before this many chunks. */
    private static final long PATIENCE = 64;

    /** A doubted row is given up after this many chunks. */
    private static final long PATIENCE_WITH_DOUBT = 2048;

    /** A row is out of reach if even a 10% error would take more chunks than this, and more replications than the next. */
    private static final double REACH_IN_CHUNKS = 2048;

    private static final double REACH_IN_REPLICATIONS = 1e5;

    /**
     * A skewed sample that has missed its large values has both a low mean and a low variance, so a loose target would
     * stop on just those runs. A row whose interval is skewed must therefore come within this share, whatever was asked.
     */
    private static final double LOOSEST_IF_SKEWED = 0.05;

    /** An interval counts as skewed if it reaches this many times further above its estimate than below. */
    private static final double SKEWED_ARMS = 1.25;

    private final Budget budget;
    private final long chunkSize;
    private final double mostReplications;
    private final double skewedTarget;

    /** The most replications are those for which the seed has counters. */
    PrecisionTarget(Budget budget, long chunkSize, double mostReplications) {
        this(budget, chunkSize, mostReplications, Math.min(budget.relativeError, LOOSEST_IF_SKEWED));
    }

    private PrecisionTarget(Budget budget, long chunkSize, double mostReplications, double skewedTarget) {
        this.budget = budget;
        this.chunkSize = chunkSize;
        this.mostReplications = mostReplications;
        this.skewedTarget = skewedTarget;
    }

    /** This target without the stricter rule for skewed rows, so that a run that had met it stays finished. */
    PrecisionTarget asEarlierReleases() {
        return new PrecisionTarget(budget, chunkSize, mostReplications, budget.relativeError);
    }

    /** The first count above this one at which the target is tested: 1 to 8, then four even steps to each doubling. */
    static long nextTest(long chunks) {
        long step = Math.max(1, Long.highestOneBit(chunks) / 4);
        return (chunks / step + 1) * step;
    }

    /**
     * The replications that the slowest row within reach seems to need. The run is done if the tally has that many.
     *
     * @throws BadArgument if nothing but the target can end the run, and the seed's counters would run out first
     */
    double needed(Tally tally, Findings findings) {
        double needed = FEWEST_REPLICATIONS;
        for (Map.Entry<Row, Interval> row : findings.intervals.entrySet()) {
            boolean doubted = findings.doubted.contains(row.getKey());
            Interval interval = row.getValue();
            double target = isSkewed(interval) ? skewedTarget : budget.relativeError;
            if (!reached(interval, doubted, target) && !givenUp(interval, doubted, tally.replications())) {
                double projected = projected(interval, tally.replications(), target);
                if (!doubted && interval.relativeError() <= 0.1) {
                    requireWithinReach(row.getKey(), projected);
                }
                needed = Math.max(
                        needed, Math.max(tally.replications() + 1.0, Double.isFinite(projected) ? projected : 0));
            }
        }
        return needed;
    }

    /** The replications that a trial run's widest row would need. It is infinite if no row has an interval. */
    static double foreseen(Report trial, double relativeError) {
        return trial.estimates().stream()
                .map(Estimate::interval)
                .filter(interval -> Double.isFinite(interval.relativeError()))
                .mapToDouble(interval -> Math.max(
                        (double) trial.replications(), projected(interval, trial.replications(), relativeError)))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void requireWithinReach(Row row, double projected) {
        if (projected > mostReplications
                && budget.replications == Long.MAX_VALUE
                && Double.isInfinite(budget.seconds)) {
            throw new BadArgument(
                    "rel-error",
                    Numbers.text(budget.relativeError) + " is out of reach: " + row + " would need about "
                            + Numbers.text(projected, 1) + " replications, and one seed has counters for "
                            + Numbers.text(mostReplications, 1));
        }
    }

    private static boolean isSkewed(Interval interval) {
        return interval.high() - interval.estimate() > SKEWED_ARMS * (interval.estimate() - interval.low());
    }

    /** Names the rows that ended short of the target. */
    void warn(Tally tally, Findings findings, boolean outOfReach) {
        String target = "the relative error of " + Numbers.text(100 * budget.relativeError, 6) + "% ";
        findings.intervals.forEach((row, interval) -> {
            if (!reached(interval, findings.doubted.contains(row), budget.relativeError)) {
                findings.warn(
                        row,
                        target
                                + (outOfReach || !interval.isBounded()
                                        ? "is out of reach, and was not waited for"
                                        : "was not reached in " + tally.replications() + " replications"));
            }
        });
    }

    private static boolean reached(Interval interval, boolean doubted, double target) {
        return !doubted && interval.relativeError() <= target;
    }

    private boolean givenUp(Interval interval, boolean doubted, long replications) {
        if (Double.isInfinite(interval.estimate())) {
            return true;
        }
        long chunks = replications / chunkSize;
        if (chunks < (doubted ? PATIENCE_WITH_DOUBT : PATIENCE)) {
            return false;
        }
        if (doubted || !Double.isFinite(interval.relativeError())) {
            return true;
        }
        boolean withinCount = budget.replications < Long.MAX_VALUE
                && projected(interval, replications, budget.relativeError) <= budget.replications;
        return !withinCount
                && projected(interval, replications, 0.1)
                        > Math.max(REACH_IN_CHUNKS * chunkSize, REACH_IN_REPLICATIONS);
    }

    private static double projected(Interval interval, long replications, double relativeError) {
        double ratio = interval.relativeError() / relativeError;
        return replications * ratio * ratio;
    }
}
