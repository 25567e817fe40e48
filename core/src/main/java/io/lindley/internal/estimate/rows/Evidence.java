package io.lindley.internal.estimate.rows;

import io.lindley.stats.Interval;

/**
 * What a run shows of one row, and the intervals that follow.
 *
 * @param estimate NaN if every group's weight was 0
 * @param groups how many groups of equal weight would be as informative; fewer than there are where it is seldom positive
 * @param skewness that of the estimate, from -1 to 1; at either end one group carries all the variance
 * @param degrees the degrees of freedom of the standard error
 * @param drift by how much the row rises from the start of a path to its end; 0 unless that is beyond chance
 * @param effectiveSize a measured bound on the effective sample size; infinite if there is none
 */
record Evidence(
        double estimate,
        double stderr,
        double groups,
        double skewness,
        double degrees,
        double drift,
        double effectiveSize) {
    /** Of independent groups. */
    Evidence(double estimate, double stderr, double groups, double skewness) {
        this(estimate, stderr, groups, skewness, groups - 1, 0, Double.POSITIVE_INFINITY);
    }

    Evidence withEstimate(double value) {
        return new Evidence(value, stderr, groups, skewness, degrees, drift, effectiveSize);
    }

    Evidence withError(double error, double effectiveGroups, double freedom) {
        return new Evidence(estimate, error, effectiveGroups, skewness, freedom, drift, effectiveSize);
    }

    Evidence withDrift(double rise) {
        return new Evidence(estimate, stderr, groups, skewness, degrees, rise, effectiveSize);
    }

    Evidence withEffectiveSize(double size) {
        return new Evidence(estimate, stderr, groups, skewness, degrees, drift, size);
    }

    /** Whether the drift is over a tenth of this scale. No law of its decay should then be trusted. */
    boolean driftsFar(double scale) {
        return Math.abs(drift) > Math.abs(scale) / 10;
    }

    Interval student(double confidence) {
        return Interval.student(estimate, stderr, degrees, confidence);
    }

    /**
     * Student's interval, with the end on the side of the skew moved out by the Cornish-Fisher term of a studentised mean.
     * A run that lacks its share of long cycles underestimates both the mean and the variance, so
     * the plain interval misses on that side.
     */
    Interval interval(double confidence) {
        Interval plain = student(confidence);
        double z = critical(Double.MAX_VALUE, confidence);
        double shift = stderr * skewness * (2 * z * z + 1) / 6;
        return new Interval(
                plain.estimate(), plain.stderr(), plain.low() + Math.min(shift, 0), plain.high() + Math.max(shift, 0));
    }

    /** For a ratio that is a probability: about how many independent hits, or misses if those are rarer, it rests on. */
    double hits() {
        double rarer = Math.max(0, Math.min(estimate, 1 - estimate));
        return rarer < GroupSums.ROUNDING * estimate || rarer == 0 ? 0 : rarer * rarer / (stderr * stderr);
    }

    /**
     * For a probability with few hits: the binomial interval of as many trials as would give this variance.
     * Hits come in clusters, and a few small ones say nothing of the large, so it is never narrower than the
     * interval for no hit in so many independent looks.
     */
    Interval binomial(double looks, double confidence) {
        Interval none = Interval.binomial(estimate < 0.5 ? 0 : looks, looks, confidence);
        if (hits() == 0) {
            return none;
        }
        double widening = critical(degrees, confidence) / critical(Double.MAX_VALUE, confidence);
        double trials = estimate * (1 - estimate) / (stderr * stderr * widening * widening);
        Interval some = Interval.binomial(estimate * trials, trials, confidence);
        return new Interval(
                estimate,
                stderr,
                Math.min(some.low(), estimate < 0.5 ? estimate : none.low()),
                Math.max(some.high(), estimate < 0.5 ? none.high() : estimate));
    }

    private static double critical(double degrees, double confidence) {
        return Interval.student(0, 1, degrees, confidence).high();
    }
}
