package io.lindley.distribution;

/** A way to write a law so that a {@link SinglePrecisionSampler} can draw it from 32-bit words. */
sealed interface WordForm {
    /**
     * The law of scale * u^exponent, or of scale * (-log u)^exponent, for a uniform u. The Pareto law has the first form,
     * and the exponential and Weibull laws have the second.
     */
    record Power(double scale, boolean ofLogarithm, double exponent) implements WordForm {
        static final Power UNIFORM = new Power(1, false, 1);
    }

    /** The law of a table's quantile times the scale. */
    record Tabulated(QuantileTable table, double scale) implements WordForm {}
}
