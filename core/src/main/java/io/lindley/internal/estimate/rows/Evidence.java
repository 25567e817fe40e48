package io.lindley.internal.estimate.rows;

import io.lindley.stats.Interval;

/**
 * What a run shows of one row.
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

    /** For a ratio that is a probability: about how many independent hits, or misses if those are rarer, it rests on. */
    double hits() {
        double rarer = Math.max(0, Math.min(estimate, 1 - estimate));
        return rarer < GroupSums.ROUNDING * estimate || rarer == 0 ? 0 : rarer * rarer / (stderr * stderr);
    }
}
