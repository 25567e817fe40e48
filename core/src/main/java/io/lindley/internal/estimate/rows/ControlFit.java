package io.lindley.internal.estimate.rows;

import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The regression of any total on the controls, across the folds of a run.
 *
 * <p>From each fold's residual Y - rT is taken its controls times the coefficients that the other folds give. The two
 * factors are independent, so the sum keeps its mean of 0 at the true ratio r. That sum is linear in the residuals: it
 * weighs fold j by 1 - Σ H_ij / (1 - H_ii), over i other than j, where H is the hat matrix of the controls. The weights
 * are the same for every row (Hesterberg and Nelson 1998) and are kept positive, so probabilities stay between 0 and 1
 * and tails stay monotone.
 */
final class ControlFit {
    /** Below this effective sample size, what controls leave of the variance is too skewed to be measured. */
    private static final double LEAST_SIZE = 2000;
    /** A run of fewer customers than this has met too few of the large jobs on which some controls rest. */
    private static final long FEWEST_CUSTOMERS = 1 << 17;

    private static final int FOLDS_A_CONTROL = 8;
    private static final int FEWEST_FOLDS = 32;

    /** A control is left out if the earlier ones explain all but this share of its sum of squares. */
    private static final double COLLINEAR = 1e-12;
    /** It is also left out if one fold would then decide more than this share of its own fitted value. */
    private static final double HIGHEST_LEVERAGE = 0.95;
    /**
     * And so is one whose mean is more than this many standard errors from 0. It rests on something that the run has not
     * met, or on rounding.
     */
    private static final double FARTHEST_MEAN = 4.5;

    private static final double LEAST_WEIGHT = 1.0 / 64;
    private static final int ROUNDS = 50;

    /** No error is claimed to fall by more than this factor, since what is left may come from values too rare to meet. */
    private static final double GREATEST_GAIN = 300;
    /** Nor is one claimed below this share of the estimate, since a sampler's mean may be off by a tenth of that. */
    private static final double LEAST_ERROR = 1e-6;

    private final Folds.Table table;
    private final boolean successive;
    /** An orthonormal basis of the controls. */
    private final List<double[]> basis = new ArrayList<>();

    private final double[] leverages;
    private final double[] weights;

    /** The fit of a run, unless it is too short or no control is of use. */
    static Optional<ControlFit> of(Folds folds, Tally tally, Sampling sampling) {
        double size = Math.min(1, sampling.independentEach()) * (double) tally.replications();
        if (!(size >= LEAST_SIZE) || tally.customers() < FEWEST_CUSTOMERS) {
            return Optional.empty();
        }
        return folds.table(tally)
                .map(table -> new ControlFit(table, sampling.groups() == Sampling.Groups.SUCCESSIVE_BATCHES))
                .filter(fit -> !fit.basis.isEmpty());
    }

    /** @param successive whether neighbouring folds hold neighbouring batches of a path */
    private ControlFit(Folds.Table table, boolean successive) {
        this.table = table;
        this.successive = successive;
        double[][] controls = table.controls();
        int folds = controls[0].length;
        leverages = new double[folds];
        for (double[] control : controls) {
            if (folds >= FEWEST_FOLDS && basis.size() < folds / FOLDS_A_CONTROL) {
                consider(control);
            }
        }
        double[] inflations = new double[folds];
        Arrays.setAll(inflations, i -> 1 / (1 - leverages[i]));
        weights = positive(residuals(inflations));
    }

    /** Raises the weights that are too low, and moves the others so that the controls' weighted sums stay 0. */
    private double[] positive(double[] fitted) {
        double[] moved = fitted;
        for (int round = 0; round < ROUNDS && Arrays.stream(moved).anyMatch(each -> each < LEAST_WEIGHT); round++) {
            moved = residuals(atLeast(2 * LEAST_WEIGHT, moved));
        }
        return atLeast(LEAST_WEIGHT, moved);
    }

    private static double[] atLeast(double least, double[] values) {
        return Arrays.stream(values).map(each -> Math.max(least, each)).toArray();
    }

    private void consider(double[] control) {
        double[] rest = residuals(residuals(control));
        double squares = dot(rest, rest);
        if (!(squares > COLLINEAR * dot(control, control))) {
            return;
        }
        double sum = 0;
        double highest = 0;
        for (int i = 0; i < rest.length; i++) {
            rest[i] /= Math.sqrt(squares);
            sum += rest[i];
            highest = Math.max(highest, leverages[i] + rest[i] * rest[i]);
        }
        if (Math.abs(sum) <= FARTHEST_MEAN && highest <= HIGHEST_LEVERAGE) {
            basis.add(rest);
            Arrays.setAll(leverages, i -> leverages[i] + rest[i] * rest[i]);
        }
    }

    /** What least squares on the controls leaves of these values. */
    private double[] residuals(double[] values) {
        double[] rest = values.clone();
        for (double[] direction : basis) {
            double along = dot(rest, direction);
            for (int i = 0; i < rest.length; i++) {
                rest[i] -= along * direction[i];
            }
        }
        return rest;
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    /** A column of the table, by fold. */
    double[] column(int column) {
        return table.column(column);
    }

    /** The weighted sum of a column. */
    double total(double[] column) {
        return dot(weights, column);
    }

    /** The variance of the ratio of two columns without controls, as far as the folds show it. */
    static double plainVariance(double[] sums, double[] sizes) {
        double size = Arrays.stream(sizes).reduce(0, Double::sum);
        double[] errors = errors(sums, sizes, Arrays.stream(sums).reduce(0, Double::sum) / size);
        return dot(errors, errors) / size / size;
    }

    private static double[] errors(double[] sums, double[] sizes, double ratio) {
        double[] errors = new double[sums.length];
        Arrays.setAll(errors, i -> sums[i] - ratio * sizes[i]);
        return errors;
    }

    /** The ratio of two columns with controls. Its groups, drift and effective size are those of the plain evidence. */
    Evidence ratio(double[] sums, double[] sizes, Evidence plain) {
        double size = total(sizes);
        double ratio = total(sums) / size;
        double[] errors = errors(sums, sizes, ratio);
        double[] rest = residuals(errors);
        // The errors with which the other folds predict each one. Their sum is what raising weights has added.
        double sum = 0;
        double squares = 0;
        double cubes = 0;
        double fourths = 0;
        double neighbours = 0;
        double weighted = 0;
        double before = 0;
        for (int i = 0; i < rest.length; i++) {
            double error = rest[i] / (1 - leverages[i]) / size;
            sum += error;
            squares += error * error;
            cubes += error * error * error;
            fourths += error * error * error * error;
            neighbours += error * before;
            weighted += weights[i] * weights[i] * error * rest[i] / size;
            before = error;
        }
        double correlation = successive && neighbours > 0 ? neighbours / squares : 0;
        double inflation = (1 + correlation) / (1 - correlation);
        // The second form is the larger where the controls' sums are far from 0.
        double stderr = Math.sqrt(Math.max(squares, weighted) * inflation + sum * sum);
        double least = Math.max(plain.stderr() / GREATEST_GAIN, LEAST_ERROR * Math.abs(ratio));
        // Satterthwaite's degrees of freedom, which are few if a few folds carry the variance.
        double degrees = Math.min(rest.length - basis.size(), 2 / (fourths / squares / squares - 1.0 / rest.length));
        boolean measured = stderr > least && degrees > 0;
        return new Evidence(
                ratio,
                Math.max(stderr, least),
                plain.groups(),
                measured ? cubes / squares / Math.sqrt(squares) : 0,
                measured ? degrees / inflation : plain.degrees(),
                plain.drift(),
                plain.effectiveSize());
    }
}
