package io.lindley.runner.describe;

import io.lindley.base.text.Numbers;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;

/**
 * A Poisson process whose rate switches between a burst and a lull, each of which lasts an exponential time. The rate of
 * a burst is the higher.
 */
record TwoStateProcess(double burstRate, double lullRate, double burstStay, double lullStay) {
    private static final int DIGITS = 4;

    /** The law of the sojourn in a queue: a mixture of two exponentials, with the weight and the rate of each. */
    record SojournLaw(double slowWeight, double slowRate, double fastRate) {
        double mean() {
            return slowWeight / slowRate + (1 - slowWeight) / fastRate;
        }

        double quantile(double p) {
            double bound = -FastMath.log(1 - p) / slowRate;
            return bound * root(x -> tail(x * bound) - (1 - p), 0, 2);
        }

        private double tail(double x) {
            return slowWeight * FastMath.exp(-slowRate * x) + (1 - slowWeight) * FastMath.exp(-fastRate * x);
        }
    }

    /**
     * The process with a mean rate of 1.
     *
     * @param burstShare the share of the time that is spent in bursts
     * @param lullRate below 1
     * @param cycle the mean length of a burst and a lull together
     */
    static TwoStateProcess withUnitRate(double burstShare, double lullRate, double cycle) {
        return new TwoStateProcess(
                lullRate + (1 - lullRate) / burstShare, lullRate, burstShare * cycle, (1 - burstShare) * cycle);
    }

    double cycle() {
        return burstStay + lullStay;
    }

    double rate() {
        return (burstRate * burstStay + lullRate * lullStay) / cycle();
    }

    /** The text for --arrivals, where this process's unit of time lasts {@code unit} in the trace's. */
    String text(double unit) {
        return "mmpp(rates=" + Numbers.text(burstRate / unit, DIGITS) + ":" + Numbers.text(lullRate / unit, DIGITS)
                + ",stays=" + Numbers.text(burstStay * unit, DIGITS) + ":" + Numbers.text(lullStay * unit, DIGITS)
                + ")";
    }

    /**
     * The variance over the mean of the count in a window of length t (Heffes and Lucantoni 1986): 1 + 2v/(mq) (1 - (1 -
     * exp(-qt))/(qt)), where m and v are the mean and variance of the rate, and q is the sum of the two switching rates.
     */
    double dispersion(double window) {
        double switching = 1 / burstStay + 1 / lullStay;
        double spread = (burstRate - lullRate) / cycle();
        double variance = spread * spread * burstStay * lullStay;
        return 1
                + 2
                        * variance
                        / (rate() * switching)
                        * (1 + FastMath.expm1(-switching * window) / (switching * window));
    }

    /**
     * The steady-state sojourn at one FCFS server with exponential sizes. The queue length is matrix-geometric (Neuts
     * 1981), so the sojourn's tail is s exp(-mu (I - R) x) r / m, with s the shares of time in the states, r their rates,
     * and mu the service rate. One eigenvalue of R lies on each side of the load.
     */
    SojournLaw sojourn(double load) {
        double mu = rate() / load;
        UnivariateFunction determinant = z -> {
            double burst = burstRate - mu * z;
            double lull = lullRate - mu * z;
            return (1 - z) * burst * lull - z * (burst / lullStay + lull / burstStay);
        };
        double slow = root(determinant, load, 1);
        double fast = root(determinant, 0, load);
        double[] u = leftEigenvector(slow, mu);
        double[] v = leftEigenvector(fast, mu);
        // The coefficient of u when s is written in terms of u and v.
        double coefficient = (burstStay * v[1] - lullStay * v[0]) / cycle() / (u[0] * v[1] - u[1] * v[0]);
        double weight = coefficient * (u[0] * burstRate + u[1] * lullRate) / rate();
        return new SojournLaw(weight, mu * (1 - slow), mu * (1 - fast));
    }

    private double[] leftEigenvector(double z, double mu) {
        return new double[] {z / lullStay, z / burstStay - (1 - z) * (burstRate - mu * z)};
    }

    private static double root(UnivariateFunction function, double from, double to) {
        return new BrentSolver(1e-15, 1e-15, 0).solve(500, function, from, to);
    }
}
