package io.lindley.internal.theory.service;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.special.Gamma;

/** A weighted sum of Poisson laws, on the counts 0 to some last one. Every entry keeps its relative accuracy. */
public final class PoissonMixture {
    private final double[] weights;
    private final Effort effort;
    private double beyond;
    private double excessBeyond;

    public PoissonMixture(int last, Effort effort) {
        this.weights = new double[last + 1];
        this.effort = effort;
    }

    /** A mean above which a Poisson count is almost surely above the last. */
    public static double horizon(int last) {
        return last + 12 * Math.sqrt(last) + 50;
    }

    /** e^(-mean) mean^n / n!. */
    public static double probability(double n, double mean) {
        if (n == 0 || mean == 0) {
            return n == 0 ? StrictMath.exp(-mean) : 0;
        }
        if (n < 30) {
            return StrictMath.exp(n * StrictMath.log(mean) - mean - Gamma.logGamma(n + 1));
        }
        // Stirling's series, with the large terms cancelled by hand.
        double gap = (mean - n) / n;
        double logRatio = gap > -0.5 ? StrictMath.log1p(gap) : StrictMath.log(mean / n);
        double correction = (1.0 / 12 - (1.0 / 360 - 1 / (1260 * n * n)) / (n * n)) / n;
        return StrictMath.exp(n * (logRatio - gap) - correction) / Math.sqrt(2 * Math.PI * n);
    }

    /**
     * E s(N) for a Poisson count N, and a sequence s that falls from at most 1 and is 0 after the last entry. The sum
     * keeps its relative accuracy.
     */
    public static double mean(IntToDoubleFunction falling, int last, double mean) {
        int start = (int) Math.min(mean, last);
        double peak = probability(start, mean);
        double sum = 0;
        double weight = peak;
        for (int n = start; n >= 0 && weight > 1e-18 * sum + Double.MIN_NORMAL; weight *= n-- / mean) {
            sum += weight * falling.applyAsDouble(n);
        }
        weight = peak * mean / (start + 1);
        for (int n = start + 1; n <= last && weight > 1e-18 * peak; weight *= mean / ++n) {
            sum += weight * falling.applyAsDouble(n);
        }
        return sum;
    }

    public void add(double weight, double mean) {
        int last = weights.length - 1;
        int start = (int) Math.min(mean, last);
        double peak = weight * probability(start, mean);
        double floor = 1e-305;
        double term = peak;
        double inside = 0;
        double shortfall = 0;
        int low = start;
        for (; low >= 0 && term > floor; low--) {
            weights[low] += term;
            inside += term;
            shortfall += (last + 1 - low) * term;
            term *= low / mean;
        }
        int high = start + 1;
        if (mean > last + 1) {
            beyond += weight - inside;
            excessBeyond += weight * (mean - last - 1) + shortfall;
        } else {
            for (term = peak * mean / high; term > floor; term *= mean / ++high) {
                if (high <= last) {
                    weights[high] += term;
                } else {
                    beyond += term;
                    excessBeyond += (high - last - 1) * term;
                    floor = Math.max(floor, 1e-18 * term);
                }
            }
        }
        effort.spend(150 + 3.0 * (high - low));
    }

    /** Adds another mixture on the same counts. */
    void add(double weight, PoissonMixture other) {
        for (int j = 0; j < weights.length; j++) {
            weights[j] += weight * other.weights[j];
        }
        beyond += weight * other.beyond;
    }

    /** Adds weight on counts above the last. */
    void addBeyond(double weight) {
        beyond += weight;
    }

    public int size() {
        return weights.length;
    }

    public double at(int count) {
        return weights[count];
    }

    /** The mixture whose entry j is this one's weight above j. It needs all weight to have come by {@link #add}. */
    PoissonMixture tails() {
        PoissonMixture tails = new PoissonMixture(weights.length - 1, effort);
        System.arraycopy(above(), 0, tails.weights, 0, weights.length);
        tails.beyond = excessBeyond;
        return tails;
    }

    /** Entry j is the weight on counts above j. */
    public double[] above() {
        double[] above = new double[weights.length];
        double sum = beyond;
        for (int j = weights.length - 1; j >= 0; j--) {
            above[j] = sum;
            sum += weights[j];
        }
        return above;
    }
}
