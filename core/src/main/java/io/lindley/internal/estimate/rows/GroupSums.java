package io.lindley.internal.estimate.rows;

import io.lindley.stats.Tally;

/**
 * The sums that a row keeps of its groups' totals: the totals, and their products of degree two and three. The last total
 * is the weight T. With two totals the row is the ratio Y/T, and with four the covariance P/T - (X/T)(Y/T).
 *
 * <p>Groups are uncorrelated, so the estimate's variance and skewness are those of the sum of its linear part over the
 * groups. For a ratio r that part is (Y - rT)/T, which gives the variance of the regenerative method.
 */
final class GroupSums {
    /** Sums of squares cannot show an error below this share of the estimate. */
    static final double ROUNDING = 0x1p-40;

    /** A sum of squares below this has lost its terms' digits. */
    private static final double UNDERFLOW = 1e-280;

    private GroupSums() {}

    /** How many sums so many totals take in a tally. */
    static int size(int totals) {
        return (totals + 1) * (totals + 2) * (totals + 3) / 6 - 1;
    }

    static void add(Tally tally, int at, double[] group) {
        int product = at + group.length;
        for (int i = 0; i < group.length; i++) {
            tally.add(at + i, group[i]);
            for (int j = 0; j <= i; j++) {
                tally.add(product++, group[i] * group[j]);
                for (int k = 0; k <= j; k++) {
                    tally.add(product++, group[i] * group[j] * group[k]);
                }
            }
        }
    }

    static Evidence estimate(Tally tally, int at, int totals) {
        double weight = tally.sum(at + totals - 1);
        double ratio = tally.sum(at) / weight;
        if (totals == 2) {
            return linearised(tally, at, ratio, 1, -ratio);
        }
        double x = tally.sum(at + 1) / weight;
        double y = tally.sum(at + 2) / weight;
        return linearised(tally, at, ratio - x * y, 1, -y, -x, 2 * x * y - ratio);
    }

    private static Evidence linearised(Tally tally, int at, double value, double... gradient) {
        double squares = 0;
        double cubes = 0;
        double weightSquares = 0;
        int product = at + gradient.length;
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j <= i; j++) {
                weightSquares = tally.sum(product++);
                squares += (i == j ? 1 : 2) * gradient[i] * (gradient[j] * weightSquares);
                for (int k = 0; k <= j; k++) {
                    int orders = i == k ? 1 : i == j || j == k ? 3 : 6;
                    cubes += orders * gradient[i] * (gradient[j] * (gradient[k] * tally.sum(product++)));
                }
            }
        }
        double weight = tally.sum(at + gradient.length - 1);
        double groups = weight * weight / weightSquares;
        double stderr = Math.sqrt(Math.max(0, squares) * groups / (groups - 1)) / weight;
        double ownSquares = tally.sum(at + gradient.length);
        if (ownSquares < UNDERFLOW && tally.sum(at) != 0) {
            return new Evidence(value, Double.NaN, groups, 0);
        }
        double skewness = cubes / squares / Math.sqrt(squares);
        // A skewness outside [-1, 1] is rounding or overflow.
        boolean measured = Math.abs(skewness) <= 1 + 1e-6 && squares > 1e-9 * ownSquares;
        return new Evidence(value, Math.max(stderr, ROUNDING * Math.abs(value)), groups, measured ? skewness : 0);
    }
}
