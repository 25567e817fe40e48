package io.lindley.internal.rare.estimate;

import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.internal.Numbers;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;

/**
 * Turns a level's samples into a probability with an honest interval.
 *
 * <p>Weighted samples are skewed, and a sample variance misses what has not yet happened. So the variance is widened by
 * one more sample, as large as the largest seen or as the method expects, and a row is doubted while such a sample
 * would be more than a twentieth of the total.
 *
 * @param logScale samples are in units of e to this power, which keeps their squares from underflowing
 * @param expected a sample of this size must be reckoned with, seen or not
 * @param unreached the share of the probability that comes from paths too long to be sampled often
 */
public record WeightedMean(double logScale, double expected, double unreached) {
    private static final double LARGEST_SHARE = 0.05;

    public WeightedMean(double logScale, double expected) {
        this(logScale, expected, 0);
    }

    /** The probability is the mean of the values. */
    public void reportMean(Level level, Tally tally, Findings findings) {
        int series = level.values();
        report(
                level,
                tally.count(series),
                tally.mean(series),
                tally.variance(series),
                Math.max(expected, tally.largest(series)),
                findings);
    }

    /** The probability is an offset plus the mean value over the mean length of a cycle; the delta method gives its error. */
    public void reportRatio(Level level, double offset, Tally tally, Findings findings) {
        double length = tally.mean(level.lengths());
        double ratio = tally.mean(level.values()) / length;
        double ofValues = tally.variance(level.values());
        double ofLengths = tally.variance(level.lengths());
        double twiceCovariance = tally.variance(level.sums()) - ofValues - ofLengths;
        double variance = Math.max(0, ofValues - ratio * twiceCovariance + ratio * ratio * ofLengths);
        double largest = Math.max(expected, tally.largest(level.values()));
        report(
                level,
                tally.count(level.values()),
                offset + ratio,
                variance / (length * length),
                largest / length,
                findings);
    }

    private void report(Level level, double count, double mean, double variance, double largest, Findings findings) {
        Row row = level.row();
        double step = largest / count;
        if (!(mean > 0)) {
            double high = -StrictMath.log((1 - findings.confidence()) / 2) * step;
            findings.add(row, step > 0 ? new Interval(0, scaled(step), 0, scaled(high)) : Interval.point(0));
            findings.doubt(row, "no sample has reached the level, so 0 is no estimate; add replications");
            return;
        }
        double stderr = Math.sqrt(variance / count + step * step + mean * unreached * mean * unreached);
        Interval raw =
                Interval.student(mean, stderr, count - 1, findings.confidence()).nonNegative();
        findings.add(row, new Interval(scaled(mean), scaled(raw.stderr()), scaled(raw.low()), scaled(raw.high())));
        if (step > LARGEST_SHARE * mean) {
            findings.doubt(
                    row,
                    "a few samples carry much of the estimate, so it may be further off than its interval says; add replications");
        }
        if (scaled(mean) < Double.MIN_NORMAL) {
            findings.warn(
                    row,
                    "the probability is below the smallest double of full precision: it is about 10^"
                            + Numbers.text((StrictMath.log(mean) + logScale) / StrictMath.log(10), 5));
        }
    }

    private double scaled(double value) {
        return Math.min(1, StrictMath.exp(StrictMath.log(value) + logScale));
    }
}
