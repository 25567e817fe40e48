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

    /** Squared residuals that sum to less than this share of the squared totals have too few digits for more. */
    private static final double CANCELLATION = 1e-9;

    private GroupSums() {}

    /** How many sums a row with this number of totals takes in a tally. */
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

    /** The coefficients of the totals in a group's residual. */
    static double[] gradient(Tally tally, int at, int totals) {
        double weight = tally.sum(at + totals - 1);
        double ratio = tally.sum(at) / weight;
        if (totals == 2) {
            return new double[] {1, -ratio};
        }
        double x = tally.sum(at + 1) / weight;
        double y = tally.sum(at + 2) / weight;
        return new double[] {1, -y, -x, 2 * x * y - ratio};
    }

    /** The sums over the groups of their squared and cubed residuals, and of their squared weights. */
    private record Powers(double squares, double cubes, double weightSquares) {}

    private static Powers powers(Tally tally, int at, double[] gradient) {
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
        return new Powers(squares, cubes, weightSquares);
    }

    /** The sum of the groups' squared residuals; 0 if it is lost in rounding. */
    static double residualSquares(Tally tally, int at, int totals) {
        double squares = powers(tally, at, gradient(tally, at, totals)).squares;
        return squares > CANCELLATION * tally.sum(at + totals) ? squares : 0;
    }

    static Evidence estimate(Tally tally, int at, int totals) {
        double[] gradient = gradient(tally, at, totals);
        double weight = tally.sum(at + totals - 1);
        double value = tally.sum(at) / weight - (totals == 2 ? 0 : gradient[1] * gradient[2]);
        Powers sums = powers(tally, at, gradient);
        double groups = weight * weight / sums.weightSquares;
        double stderr = Math.sqrt(Math.max(0, sums.squares) * groups / (groups - 1)) / weight;
        double ownSquares = tally.sum(at + totals);
        if (ownSquares < UNDERFLOW && tally.sum(at) != 0) {
            return new Evidence(value, Double.NaN, groups, 0);
        }
        double skewness = sums.cubes / sums.squares / Math.sqrt(sums.squares);
        // A skewness outside [-1, 1] is rounding or overflow.
        boolean measured = Math.abs(skewness) <= 1 + 1e-6 && sums.squares > CANCELLATION * ownSquares;
        return new Evidence(value, Math.max(stderr, ROUNDING * Math.abs(value)), groups, measured ? skewness : 0);
    }
}
