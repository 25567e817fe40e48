package io.lindley.internal.estimate.rows;

import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * The sums that show how the groups of a chunk depend on each other. With e the residual of a group, which is Y - rT
 * for a ratio r, they give the sum of the products of neighbouring residuals, the sum of the squares of whole chunks'
 * residuals, and the least-squares slope of the residuals along a chunk. The ratio is known only at the end of the run,
 * so each is kept as a linear or quadratic form in the totals.
 */
final class SerialSums {
    /** A run that is steady is taken for one that drifts this seldom, for each row. */
    private static final double FALSE_DRIFT = 1e-4;

    /** Paths that differ no more than their batches do are taken to differ more this seldom. */
    private static final double FALSE_SPREAD = 0.01;

    /** With fewer groups than this that bear on a row, neither a slope nor a correlation can be measured. */
    private static final double FEWEST_GROUPS = 8;

    private final int totals;
    private final int pairs;
    private final DoubleArrayList chunk = new DoubleArrayList(0);
    /** The totals of a whole chunk. */
    private final double[] whole;

    /** The first of its sums in a tally: those of neighbours, then of chunks, then the slopes, then the cycles'. */
    int at;

    SerialSums(int totals) {
        this.totals = totals;
        whole = new double[totals];
        pairs = totals * (totals + 1) / 2;
    }

    /** How many sums it takes in a tally. */
    int size() {
        return 2 * pairs + totals + 1;
    }

    void clear() {
        chunk.clear();
    }

    void add(double[] group) {
        chunk.addElements(chunk.size(), group);
    }

    void endChunk(Tally tally, long replications) {
        int count = chunk.size() / totals;
        double[] groups = chunk.elements();
        Arrays.fill(whole, 0);
        // The positions have a mean of 0 and a mean square of 1.
        double step = count < 2 ? 0 : Math.sqrt(12 / ((double) count * count - 1));
        for (int group = 0; group < count; group++) {
            for (int i = 0; i < totals; i++) {
                whole[i] += groups[group * totals + i];
                tally.add(at + 2 * pairs + i, step * (group - (count - 1) / 2.0) * groups[group * totals + i]);
            }
            if (group > 0) {
                addProducts(tally, at, groups, (group - 1) * totals, group * totals);
            }
        }
        addProducts(tally, at + pairs, whole, 0, 0);
        // The spread of the groups' weights is that of their cycles' weights, so this is the sum of the latter's
        // squares.
        double weight = whole[totals - 1];
        double squares = weight * weight / (double) replications;
        for (int group = 0; group < count; group++) {
            double deviation = groups[(group + 1) * totals - 1] - weight / count;
            squares += deviation * deviation;
        }
        tally.add(at + size() - 1, squares);
        chunk.clear();
    }

    private void addProducts(Tally tally, int first, double[] values, int one, int other) {
        int place = first;
        for (int i = 0; i < totals; i++) {
            for (int j = 0; j <= i; j++) {
                tally.add(place++, (values[one + i] * values[other + j] + values[one + j] * values[other + i]) / 2);
            }
        }
    }

    /** These sums beside the {@link GroupSums} that begin at this place. */
    Reading read(Tally tally, int groupsAt) {
        return new Reading(tally, groupsAt);
    }

    /** What the sums of one run show. */
    final class Reading {
        private final Tally tally;
        private final int groupsAt;
        private final double[] gradient;
        private final double weight;

        private Reading(Tally tally, int groupsAt) {
            this.tally = tally;
            this.groupsAt = groupsAt;
            gradient = GroupSums.gradient(tally, groupsAt, totals);
            weight = tally.sum(groupsAt + totals - 1);
        }

        /** Kish's effective number of cycles: their total weight squared, over the sum of their squared weights. */
        double effectiveCycles() {
            return weight * weight / tally.sum(at + size() - 1);
        }

        /** The same for chunks. */
        double paths() {
            return weight * weight / tally.sum(at + 2 * pairs - 1);
        }

        /** The standard error by the spread between whole paths, which needs no assumption on their batches. */
        double stderrOfPaths() {
            return Math.sqrt(Math.max(0, form(at + pairs)) * paths() / (paths() - 1)) / weight;
        }

        private double form(int first) {
            double sum = 0;
            int place = first;
            for (int i = 0; i < totals; i++) {
                for (int j = 0; j <= i; j++) {
                    sum += (i == j ? 1 : 2) * gradient[i] * (gradient[j] * tally.sum(place++));
                }
            }
            return sum;
        }

        /**
         * Corrects the evidence of batches that were taken for independent. They are treated as an autoregression of
         * order one about a line, so a correlation c between neighbours multiplies the variance by (1 + c)/(1 - c). A
         * state that lasts for a whole path shows only between paths, whose spread is used if an F test finds it larger.
         */
        Evidence ofBatches(Evidence plain) {
            double squares = GroupSums.residualSquares(tally, groupsAt, totals);
            double count = plain.groups();
            if (count < FEWEST_GROUPS || !(squares > 0) || !Double.isFinite(plain.stderr())) {
                return plain;
            }
            double slope = 0;
            for (int i = 0; i < totals; i++) {
                slope += gradient[i] * tally.sum(at + 2 * pairs + i) / weight;
            }
            double weightSquares = weight * weight / count;
            // Over n positions, the squares sum to n and the products of neighbours to n - 3.
            double lineSquares = slope * slope * weightSquares;
            double lineProducts = slope * slope * (3 * tally.sum(at + pairs - 1) - 2 * weightSquares);
            double rest = Math.max(squares - lineSquares, 1e-9 * squares);
            double aboutLine = inflation((form(at) - lineProducts) / rest, count, 2);
            double slopeError = Math.sqrt(rest * aboutLine * count / (count - 2)) / weight;
            boolean drifts = !Interval.student(slope, slopeError, degrees(count, aboutLine), 1 - FALSE_DRIFT)
                    .covers(0);
            double inflation = drifts ? aboutLine : inflation(form(at) / squares, count, 1);
            double stderr = drifts ? slopeError : plain.stderr() * Math.sqrt(inflation);
            Evidence corrected = plain.withError(stderr, count / inflation, degrees(count, inflation));
            if (pathsDiffer(corrected)) {
                corrected = plain.withError(stderrOfPaths(), paths(), paths() - 1);
            }
            return drifts ? corrected.withDrift(slope * Math.sqrt(12)) : corrected;
        }

        private boolean pathsDiffer(Evidence byBatches) {
            double ratio = stderrOfPaths() / byBatches.stderr();
            return paths() >= 2
                    && ratio > 1
                    && new FDistribution(paths() - 1, byBatches.degrees()).cumulativeProbability(ratio * ratio)
                            > 1 - FALSE_SPREAD;
        }
    }

    /** A sample correlation c of n values is too low by about (k (1 + c) + 2c)/n, where k parameters were fitted. */
    private static double inflation(double sample, double count, int fitted) {
        double correlation = Math.max(0, Math.min(1, sample + (fitted * (1 + sample) + 2 * sample) / count));
        return Math.min(count, (1 + correlation) / (1 - correlation));
    }

    /**
     * Satterthwaite's degrees of freedom, 2 over the variance of the logarithm of the corrected variance. By the delta
     * method that is 0.6 of the effective count with no correlation, where negative estimates are cut off, and 0.44 of it
     * with a correlation of 0.6.
     */
    private static double degrees(double count, double inflation) {
        return Math.max(1, count / inflation / 2);
    }
}
