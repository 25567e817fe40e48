package io.lindley.internal.estimate.rare.event;

import io.lindley.base.text.Numbers;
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
    public Reading ofMean(Level level, Tally tally, double confidence) {
        int series = level.values();
        double largest = Math.max(expected, tally.largest(series));
        return read(tally.count(series), tally.mean(series), tally.variance(series), largest, confidence);
    }

    /** The probability is an offset plus the mean value over the mean length of a cycle; the delta method gives its error. */
    public Reading ofRatio(Level level, double offset, Tally tally, double confidence) {
        double length = tally.mean(level.lengths());
        double ratio = tally.mean(level.values()) / length;
        double ofValues = tally.variance(level.values());
        double ofLengths = tally.variance(level.lengths());
        double twiceCovariance = tally.variance(level.sums()) - ofValues - ofLengths;
        double variance = Math.max(0, ofValues - ratio * twiceCovariance + ratio * ratio * ofLengths);
        double largest = Math.max(expected, tally.largest(level.values()));
        double count = tally.count(level.values());
        return read(count, offset + ratio, variance / (length * length), largest / length, confidence);
    }

    private Reading read(double count, double mean, double variance, double largest, double confidence) {
        double step = largest / count;
        if (!(mean > 0)) {
            double high = -StrictMath.log((1 - confidence) / 2) * step;
            return Reading.of(step > 0 ? new Interval(0, scaled(step), 0, scaled(high)) : Interval.point(0))
                    .doubted("no sample reached this level, so the probability is unknown, not 0; add replications");
        }
        double stderr = Math.sqrt(variance / count + step * step + mean * unreached * mean * unreached);
        Interval raw = Interval.student(mean, stderr, count - 1, confidence).nonNegative();
        Reading reading =
                Reading.of(new Interval(scaled(mean), scaled(raw.stderr()), scaled(raw.low()), scaled(raw.high())));
        if (step > LARGEST_SHARE * mean) {
            reading = reading.doubted(
                    "a few samples carry much of the estimate, so it may be further off than its interval says; add replications");
        }
        return scaled(mean) >= Double.MIN_NORMAL
                ? reading
                : reading.warned("the probability is below the smallest double of full precision: it is about 10^"
                        + Numbers.text((StrictMath.log(mean) + logScale) / StrictMath.log(10), 5));
    }

    private double scaled(double value) {
        return Math.min(1, StrictMath.exp(StrictMath.log(value) + logScale));
    }
}
