package io.lindley.internal.theory.steady;

import io.lindley.base.numeric.Quadrature;
import io.lindley.internal.theory.service.Approximation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The law of the wait V that a customer with endless patience would have. Its parts are given as weights with one
 * common factor.
 */
final class OfferedWait {
    private static final double ERROR = 1e-8;

    private final DoubleUnaryOperator density;
    private final double[] edges;

    /** Entry i is the weight of those who are served after a wait above edge i. */
    private final double[] beyond;

    private final double served;
    private final Approximation abandoning;
    private final double abandonersTime;

    /**
     * Integrates the density once.
     *
     * @param atOnce the weight of the customers who do not wait
     * @param density the density of V times the chance of outlasting it
     * @param edges the ends of pieces on which that density is smooth, from 0 to where it ends
     * @param abandoning the weight of the customers who give up
     * @param abandonersTime that weight times their mean time in the line
     */
    OfferedWait(
            double atOnce,
            DoubleUnaryOperator density,
            double[] edges,
            Approximation abandoning,
            double abandonersTime) {
        this.density = density;
        this.edges = edges;
        this.abandoning = abandoning;
        this.abandonersTime = abandonersTime;
        beyond = new double[edges.length];
        for (int i = edges.length - 2; i >= 0; i--) {
            beyond[i] = beyond[i + 1] + Quadrature.integrate(density, edges[i], edges[i + 1], beyond[i + 1]);
        }
        served = atOnce + beyond[0];
    }

    double servedShare() {
        return Approximation.positive(served / (served + abandoning.value()), ERROR)
                .probability();
    }

    double abandonedShare() {
        return abandoning.times(1 / (served + abandoning.value())).probability();
    }

    /** The mean time in the line, over all arrivals. */
    double meanTimeInLine() {
        return (served * servedMoment(1) + abandonersTime) / (served + abandoning.value());
    }

    double servedMoment(int k) {
        double sum = Quadrature.integrate(
                x -> StrictMath.pow(x, k) * density.applyAsDouble(x), 0, edges[edges.length - 1], edges, 0);
        return Approximation.positive(sum / served, ERROR).checked();
    }

    Approximation servedTail(double x) {
        int found = Arrays.binarySearch(edges, x);
        int next = found >= 0 ? found + 1 : -found - 1;
        double tail = next == edges.length
                ? 0
                : (beyond[next] + Quadrature.integrate(density, x, edges[next], beyond[next])) / served;
        // The density was followed only so far below its peak.
        return new Approximation(tail, ERROR * tail + 1e-35);
    }
}
