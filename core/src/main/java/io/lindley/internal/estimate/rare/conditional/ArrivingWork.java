package io.lindley.internal.estimate.rare.conditional;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.proposal.JobCells;
import io.lindley.internal.estimate.rare.proposal.PoissonCounts;
import io.lindley.random.Uniforms;

/**
 * The work that a {@link TruncatedTilt} brings in a given time, with its likelihood ratio. However long the time, it
 * costs one Poisson count for each cell.
 *
 * <p>The likelihood ratio depends only on the counts, and is exact. The total of many jobs within one cell is drawn from
 * the normal law with its mean and variance. That is the one approximation: a cell is at most an eighth of its sizes
 * wide, so the variation within cells is about a thousandth of the work's variance, and only its shape is changed.
 */
final class ArrivingWork {
    /** Up to this mean number, jobs are drawn one at a time. */
    private static final double FEW_JOBS = 200;

    private static final double MANY_IN_A_CELL = 8;

    /** Sums of atoms lie on a lattice, which a normal law would blur. */
    private static final double MANY_ATOMS_IN_A_CELL = 1000;

    /** The logarithm of the true density over the tilted one, summed since it was last set. */
    double logRatio;

    /** The jobs from the top cell since this was last set. */
    double topJobs;

    long steps;

    private final JobCells cells;
    private final Uniforms uniforms;
    private final PoissonCounts counts;
    private final double many;

    ArrivingWork(JobCells cells, Uniforms uniforms) {
        this.cells = cells;
        this.uniforms = uniforms;
        counts = new PoissonCounts(uniforms);
        Distribution law = cells.law();
        many = law.isContinuous() || law.min() == law.max() ? MANY_IN_A_CELL : MANY_ATOMS_IN_A_CELL;
    }

    double over(double time, TruncatedTilt tilt) {
        TruncatedTilt.Rates rates = tilt.rates();
        logRatio += tilt.growth * time;
        steps++;
        double work = 0;
        double expected = rates.byJobs.total() * time;
        if (expected <= FEW_JOBS) {
            for (double left = counts.next(expected); left > 0; left--) {
                work += total(rates.byJobs.pick(uniforms.getAsDouble()), 1, tilt);
            }
            return work;
        }
        // Cells that seldom have a job share one Poisson stream of rate 1, and most are passed by a subtraction.
        double untilJob = counts.exponential();
        for (int cell = 0; cell <= tilt.top; cell++) {
            double mean = rates.ofCell[cell] * time;
            double count = 0;
            if (mean > 1) {
                count = counts.next(mean);
            } else {
                for (untilJob -= mean; untilJob < 0; untilJob += counts.exponential()) {
                    count++;
                }
            }
            work += count == 0 ? 0 : total(cell, count, tilt);
        }
        return work;
    }

    /** The work of {@code count} jobs from a cell. */
    double total(int cell, double count, TruncatedTilt tilt) {
        logRatio -= tilt.theta * cells.mean(cell) * count;
        topJobs += cell == tilt.top ? count : 0;
        if (count >= many) {
            steps += 2;
            double sum = count * cells.mean(cell) + Math.sqrt(count * cells.variance(cell)) * counts.normal();
            return Math.max(0, sum);
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += cells.draw(cell, uniforms.getAsDouble());
        }
        steps += (long) count;
        return sum;
    }
}
