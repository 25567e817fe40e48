package io.lindley.runner.tracking.analysis;

/**
 * The noise about a trend, as an autoregression of order 1: a machine whose speed wanders makes neighbouring runs alike.
 *
 * @param correlation that of neighbouring runs. It is not negative, and is capped, since at 1 every variance would be
 *     infinite and any drift could be noise
 */
record Wander(double correlation) {
    static final Wander NONE = new Wander(0);

    private static final double MOST_CORRELATION = 0.8;

    Wander {
        correlation = Math.max(0, Math.min(MOST_CORRELATION, correlation));
    }

    /** The variance of a weighted sum of the runs, over that of one run. */
    double variance(double[] weights) {
        double variance = 0;
        double earlier = 0;
        for (double weight : weights) {
            variance += weight * (weight + 2 * earlier);
            earlier = correlation * (earlier + weight);
        }
        return variance;
    }

    /**
     * The squared innovations of these residuals, scaled by the n-th root of the determinant of
     * their covariance. The normal likelihood depends on this sum as it does on the plain one for independent runs.
     */
    double squares(double[] residuals) {
        double kept = 1 - correlation * correlation;
        double squares = kept * residuals[0] * residuals[0];
        for (int i = 1; i < residuals.length; i++) {
            double innovation = residuals[i] - correlation * residuals[i - 1];
            squares += innovation * innovation;
        }
        return squares / Math.pow(kept, 1.0 / residuals.length);
    }
}
