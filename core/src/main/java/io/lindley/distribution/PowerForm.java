package io.lindley.distribution;

/**
 * A law written as scale * u^exponent, or as scale * (-log u)^exponent, of a uniform u. The Pareto law has the first form,
 * and the exponential and Weibull laws have the second.
 */
record PowerForm(double scale, boolean ofLogarithm, double exponent) {
    static final PowerForm UNIFORM = new PowerForm(1, false, 1);
}
