package io.lindley.runner.tracking.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** The least-squares fit of a constant and some moves to a series, with t-tests of what the fit estimates. */
final class Trend {
    /** A series without noise is taken to have this standard deviation. */
    static final double LEAST_NOISE = 1e-4;

    private final double[] values;
    private final List<Move> moves;

    /** The design matrix is Q R. These are the columns of Q, the constant first, and the columns of R. */
    private final double[][] basis;

    private final double[][] triangle;
    private final double[] residuals;

    /** The moves must be linearly independent. The factors come from the modified Gram-Schmidt process. */
    Trend(double[] values, List<Move> moves) {
        this.values = values;
        this.moves = List.copyOf(moves);
        basis = new double[moves.size() + 1][values.length];
        triangle = new double[basis.length][basis.length];
        residuals = values.clone();
        for (int j = 0; j < basis.length; j++) {
            double[] column = basis[j];
            for (int i = 0; i < column.length; i++) {
                column[i] = j == 0 ? 1 : moves.get(j - 1).height(i, column.length - 1);
            }
            for (int k = 0; k < j; k++) {
                triangle[j][k] = dot(basis[k], column);
                add(column, -triangle[j][k], basis[k]);
            }
            triangle[j][j] = Math.sqrt(dot(column, column));
            for (int i = 0; i < column.length; i++) {
                column[i] /= triangle[j][j];
            }
            add(residuals, -dot(column, residuals), column);
        }
    }

    List<Move> moves() {
        return moves;
    }

    double[][] basis() {
        return basis;
    }

    double[] residuals() {
        return residuals;
    }

    double residualSquares() {
        return dot(residuals, residuals);
    }

    int freedom() {
        return values.length - basis.length;
    }

    /** The trend at a position, which may lie outside the series. */
    Estimate level(int position) {
        return estimate(1, move -> move.height(position, values.length - 1));
    }

    /** The sum of the moves' sizes, each times its share. */
    Estimate total(ToDoubleFunction<Move> share) {
        return estimate(0, share);
    }

    /** The weights of the values in the combination w of the coefficients are Q z, where R' z = w. */
    private Estimate estimate(double constant, ToDoubleFunction<Move> share) {
        double[] solved = new double[basis.length];
        double[] weights = new double[values.length];
        for (int j = 0; j < basis.length; j++) {
            double wanted = j == 0 ? constant : share.applyAsDouble(moves.get(j - 1));
            solved[j] = (wanted - dot(triangle[j], solved)) / triangle[j][j];
            add(weights, solved[j], basis[j]);
        }
        return new Estimate(weights);
    }

    /** A quantity that the fit estimates by a weighted sum of the values. */
    final class Estimate {
        private final double[] weights;

        private Estimate(double[] weights) {
            this.weights = weights;
        }

        double value() {
            return dot(weights, values);
        }

        /**
         * Whether it differs from 0 even without the two values that favour it most. Leaving out value i lowers it by
         * weight(i) residual(i) / (1 - leverage(i)) (Belsley, Kuh and Welsch 1980).
         */
        boolean isSignificant(double risk, Wander wander) {
            double sign = Math.signum(value());
            double influence = IntStream.range(0, values.length)
                    .mapToDouble(i -> sign * weights[i] * residuals[i] / Math.max(1 - leverage(i), 1e-9))
                    .sorted()
                    .skip(values.length - 2)
                    .sum();
            return exceedsNoise(Math.abs(value()) - influence, 0, risk, wander);
        }

        /** Whether a value that the fit has not seen is too far from this estimate of it to be noise. */
        boolean rejects(double value, double risk, Wander wander) {
            return exceedsNoise(Math.abs(value - value()), 1, risk, wander);
        }

        /**
         * A two-sided t-test, which does not trust the noise to be normal or the same in all runs.
         *
         * <p>The variance of a value is the larger of two estimates: from all residuals, and from those of the values
         * that carry the weight (MacKinnon and White 1985). The degrees of freedom are at most those of the t law with
         * the kurtosis that the weighted sum would have in exponential noise, so a short level needs more evidence.
         *
         * @param unseen 1 if the distance also holds the noise of a value outside the fit, and otherwise 0
         */
        private boolean exceedsNoise(double distance, int unseen, double risk, Wander wander) {
            int freedom = testFreedom();
            if (freedom < 1) {
                return false;
            }
            double squares = 0;
            double fourths = 0;
            double local = 0;
            for (int i = 0; i < weights.length; i++) {
                double square = weights[i] * weights[i];
                squares += square;
                fourths += square * square;
                local += square * residuals[i] * residuals[i] / Math.max(1 - leverage(i), 1e-9);
            }
            double variance =
                    Math.max(Math.max(residualSquares() / freedom, local / squares), LEAST_NOISE * LEAST_NOISE);
            double t = distance / Math.sqrt(variance * (unseen + wander.variance(weights)));
            // The excess kurtosis is 6 for one exponential value, and 6 / (d - 4) for a t law with d degrees of
            // freedom.
            double heavyTailed = 4 + (unseen + squares) * (unseen + squares) / (unseen + fourths);
            return 2 * new TDistribution(Math.min(freedom, heavyTailed)).cumulativeProbability(-t) < risk;
        }
    }

    /** The moves' positions were fitted too. A test's risk allows for the choice of one, and the others count here. */
    private int testFreedom() {
        int positions = moves.stream()
                .mapToInt(move -> move.fittedPositions(values.length - 1))
                .sum();
        return freedom() - Math.max(0, positions - 1);
    }

    /** The residuals' squared innovations, if their noise wanders as much as fits them best. */
    double innovationSquares() {
        return Math.min(residualSquares(), new Wander(residualCorrelation()).squares(residuals));
    }

    private double residualCorrelation() {
        double products = 0;
        for (int i = 1; i < residuals.length; i++) {
            products += residuals[i - 1] * residuals[i];
        }
        return products / Math.max(residualSquares(), values.length * LEAST_NOISE * LEAST_NOISE);
    }

    /**
     * That of the noise in neighbouring runs. Among n residuals from k coefficients, their correlation r is too low by
     * about (k + 3 r) / n, which is added back.
     */
    double correlation() {
        double observed = residualCorrelation();
        return observed + (basis.length + 3 * observed) / values.length;
    }

    private double leverage(int position) {
        return Arrays.stream(basis)
                .mapToDouble(column -> column[position] * column[position])
                .sum();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double[] target, double factor, double[] term) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * term[i];
        }
    }
}
