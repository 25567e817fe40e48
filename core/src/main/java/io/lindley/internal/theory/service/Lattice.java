package io.lindley.internal.theory.service;

/**
 * Finite sums for a service law on the multiples of one length, where answers jump or bend too often to invert. Each
 * returns NaN where it would take too long.
 */
public final class Lattice {
    /** So few steps are worth taking before inversion is tried. */
    public static final double FEW_STEPS = 3e6;

    public static final double MOST_STEPS = 2e8;

    private final int[] sizes;
    private final double[] masses;
    private final double span;
    private final Effort effort;

    Lattice(double[] values, double[] masses, double span, Effort effort) {
        this.sizes = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            sizes[i] = (int) Math.round(values[i] / span);
        }
        this.masses = masses;
        this.span = span;
        this.effort = effort;
    }

    /** How many spans fit in a length, where one that fits on paper is not lost to rounding. */
    private double spansIn(double end, double start) {
        return Math.floor((end * (1 + 1e-14) - start) / span);
    }

    private boolean pays(double steps, double limit) {
        if (steps > limit || !effort.affords(steps)) {
            return false;
        }
        effort.spend(steps);
        return true;
    }

    /**
     * P(V(t) = 0) = E[1 - Y/t; Y ≤ t - V(0)] by the ballot theorem, where Y is the work that arrives by t. Panjer's
     * recursion gives the law of Y.
     */
    public double idleProbability(double rate, double t, double work, int customers, double limit) {
        double most = spansIn(t, work);
        if (most > 4e6 || !pays(2 * (most + 1) * (sizes.length + 2) * (customers + 1), limit)) {
            return Double.NaN;
        }
        double[] arrived = new double[(int) most + 1];
        arrived[0] = 1;
        double logScale = -rate * t * (sizes[0] == 0 ? 1 - masses[0] : 1);
        for (int j = 1, live = 0; j < arrived.length; j++) {
            for (int i = 0; i < sizes.length && sizes[i] <= j; i++) {
                arrived[j] += rate * t * sizes[i] * masses[i] * arrived[j - sizes[i]] / j;
            }
            arrived[j] = arrived[j] < 1e-290 ? 0 : arrived[j];
            if (arrived[j] > 0x1p100) {
                for (int i = live; i <= j; i++) {
                    arrived[i] = arrived[i] < 1e-260 ? 0 : arrived[i] * 0x1p-100;
                }
                logScale += 100 * StrictMath.log(2);
                while (arrived[live] == 0) {
                    live++;
                }
            }
        }
        for (int j = 0; j < arrived.length; j++) {
            arrived[j] *= Math.max(0, 1 - j * span / t);
        }
        for (int n = 0; n < customers; n++) {
            addService(arrived);
        }
        double sum = 0;
        for (double weight : arrived) {
            sum += weight;
        }
        return StrictMath.exp(StrictMath.log(sum) + logScale);
    }

    private void addService(double[] weights) {
        for (int j = weights.length - 1; j >= 0; j--) {
            double sum = 0;
            for (int i = 0; i < sizes.length && sizes[i] <= j; i++) {
                sum += masses[i] * weights[j - sizes[i]];
            }
            weights[j] = sum;
        }
    }

    /**
     * P(τ ≤ x) for the busy period, from the given work or, if that is 0, from a fresh customer. A service of length y
     * is followed by a Poisson number, of mean λy, of busy periods; so Panjer's recursion for each y feeds the next
     * probability of τ.
     */
    public double busyPeriodCdf(double rate, double x, double work) {
        double most = spansIn(x, work);
        double longest = Math.max(work, sizes[sizes.length - 1] * span);
        if (sizes[0] == 0
                || rate * longest > 600
                || !pays(0.5 * (sizes.length + 1) * most * most + 100 * sizes.length, MOST_STEPS)) {
            return Double.NaN;
        }
        int count = (int) most + 1;
        double[] weighted = new double[count];
        double[][] after = new double[sizes.length + 1][];
        double[] means = new double[sizes.length + 1];
        for (int i = 0; i <= sizes.length; i++) {
            means[i] = rate * (i < sizes.length ? sizes[i] * span : work);
            after[i] = new double[i < sizes.length ? Math.max(1, count - sizes[i]) : work > 0 ? count : 1];
            after[i][0] = StrictMath.exp(-means[i]);
        }
        double sum = work > 0 ? after[sizes.length][0] : 0;
        for (int j = 1; j < count; j++) {
            double ends = 0;
            for (int i = 0; i < sizes.length && sizes[i] <= j; i++) {
                ends += masses[i] * after[i][j - sizes[i]];
            }
            weighted[j] = j * ends;
            for (int i = 0; i <= sizes.length; i++) {
                if (j < after[i].length) {
                    after[i][j] = means[i] / j * convolve(weighted, after[i], j);
                }
            }
            sum += work > 0 ? after[sizes.length][j] : ends;
        }
        return sum;
    }

    private static double convolve(double[] left, double[] right, int n) {
        double sum = 0;
        for (int j = 1; j <= n; j++) {
            sum += left[j] * right[n - j];
        }
        return sum < 1e-280 ? 0 : sum;
    }
}
