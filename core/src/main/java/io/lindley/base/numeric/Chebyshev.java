package io.lindley.base.numeric;

import org.hipparchus.util.FastMath;

/** Polynomial interpolation at Chebyshev points of [-1, 1]. A series is the array of coefficients of T_0, T_1, ... */
public final class Chebyshev {
    private final int n;
    private final boolean withEnds;

    /** T_k at node j. */
    private final double[][] basis;

    private Chebyshev(int n, boolean withEnds) {
        this.n = n;
        this.withEnds = withEnds;
        this.basis = new double[n][n];
        for (int k = 0; k < n; k++) {
            for (int j = 0; j < n; j++) {
                basis[k][j] = withEnds
                        ? FastMath.cos(Math.PI * (k * (n - 1 - j) % (2 * n - 2)) / (n - 1))
                        : FastMath.cos(Math.PI * (k * (2 * j + 1) % (4 * n)) / (2 * n));
            }
        }
    }

    /** The n roots of T_n, descending. */
    public static Chebyshev interior(int n) {
        return new Chebyshev(n, false);
    }

    /** The n extrema of T_(n-1), ascending from -1 to 1. */
    public static Chebyshev withEnds(int n) {
        return new Chebyshev(n, true);
    }

    public double node(int j) {
        return basis[1][j];
    }

    /** The series of the polynomial through these values at the nodes. */
    public double[] fit(double[] values) {
        double[] series = new double[n];
        // Taking out a constant keeps its rounding errors out of the higher coefficients.
        double level = values[n / 2];
        for (int k = 0; k < n; k++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += nodeWeight(j) * (values[j] - level) * basis[k][j];
            }
            series[k] = k == 0 ? level + sum / norm(k) : sum / norm(k);
        }
        return series;
    }

    /** The weights on values at the nodes of the linear functional that gives these results for T_0, T_1, ... */
    public double[] weights(double[] onBasis) {
        double[] weights = new double[n];
        for (int k = 0; k < n; k++) {
            double share = onBasis[k] / norm(k);
            for (int j = 0; j < n; j++) {
                weights[j] += nodeWeight(j) * share * basis[k][j];
            }
        }
        return weights;
    }

    private double nodeWeight(int j) {
        return withEnds && (j == 0 || j == n - 1) ? 0.5 : 1;
    }

    /** The weighted sum of T_k² over the nodes. */
    private double norm(int k) {
        double total = withEnds ? n - 1 : n;
        return k == 0 || (withEnds && k == n - 1) ? total : total / 2;
    }

    /** Adds weight × T_k(t) to each entry k. */
    public static void addBasis(double weight, double t, double[] sums) {
        double previous = weight;
        double current = weight * t;
        sums[0] += previous;
        for (int k = 1; k < sums.length; k++) {
            sums[k] += current;
            double next = 2 * t * current - previous;
            previous = current;
            current = next;
        }
    }

    /** Clenshaw's recurrence. */
    public static double value(double[] series, double t) {
        double next = 0;
        double afterNext = 0;
        for (int k = series.length - 1; k > 0; k--) {
            double current = series[k] + 2 * t * next - afterNext;
            afterNext = next;
            next = current;
        }
        return series[0] + (t * next - afterNext);
    }

    /** The same polynomial's coefficients of 1, t, t^2, ... */
    public static double[] powers(double[] series) {
        int n = series.length;
        double[] powers = new double[n];
        double[] previous = new double[n + 1];
        double[] current = new double[n + 1];
        current[0] = 1;
        for (int k = 0; k < n; k++) {
            for (int j = 0; j <= k; j++) {
                powers[j] += series[k] * current[j];
            }
            for (int j = 0; j <= k + 1; j++) {
                previous[j] = (j == 0 ? 0 : (k == 0 ? 1 : 2) * current[j - 1]) - previous[j];
            }
            double[] next = previous;
            previous = current;
            current = next;
        }
        return powers;
    }
}
