package io.lindley.internal.estimate.rare.conditional;

import io.lindley.internal.estimate.rare.proposal.JobCells;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A Poisson stream of jobs with none above a top cell, tilted so that its work and one more job from that cell just fill
 * a time x. Cut off like this, any law has a light tail.
 *
 * <p>With r(c) the rate of cell c and y(c) its mean size, the tilted rate is r(c) e^(theta y(c)). Over a time t, the
 * likelihood ratio is e^(growth t) times e^(-theta y(c)) for each job. The growth is the tilted total rate less the true
 * one, so it includes the chance that no job comes from above the top cell.
 */
final class TruncatedTilt {
    private static final double LARGEST_EXPONENT = 600;
    private static final int MOST_ITERATIONS = 200;

    final JobCells cells;
    final int top;
    final double theta;
    final double growth;

    /** The mean and the variance of the tilted work in a unit of time. */
    final double load;

    final double variance;

    private final double rate;
    private volatile @Nullable Rates rates;

    /** The tilted rate of each cell, and choices of a cell in proportion to its jobs and to its work. */
    static final class Rates {
        final double[] ofCell;
        final WeightedChoice byJobs;
        final WeightedChoice byWork;

        private Rates(double[] ofCell, JobCells cells) {
            this.ofCell = ofCell;
            byJobs = new WeightedChoice(ofCell);
            double[] work = new double[ofCell.length];
            Arrays.setAll(work, cell -> ofCell[cell] * cells.mean(cell));
            byWork = new WeightedChoice(work);
        }
    }

    private TruncatedTilt(JobCells cells, double rate, int top, double theta) {
        this.cells = cells;
        this.rate = rate;
        this.top = top;
        this.theta = theta;
        double added = -cells.tail(top + 1);
        double first = 0;
        double second = 0;
        for (int cell = 0; cell <= top; cell++) {
            double size = cells.mean(cell);
            double extra = theta == 0 ? 0 : cells.probability(cell) * FastMath.expm1(theta * size);
            added += extra;
            first += (cells.probability(cell) + extra) * size;
            second += (cells.probability(cell) + extra) * size * size;
        }
        growth = rate * added;
        load = rate * first;
        variance = rate * second;
    }

    /**
     * The tilt that minimises Chernoff's bound. The logarithm of the load is convex in theta, so Newton's method
     * descends to it from the tilt of any lower top cell.
     */
    static TruncatedTilt of(JobCells cells, double rate, int top, double x, double fromTheta) {
        double wanted = 1 - cells.mean(top) / x;
        double start = wanted > 0 ? Math.min(fromTheta, LARGEST_EXPONENT / cells.mean(top)) : 0;
        TruncatedTilt tilt = new TruncatedTilt(cells, rate, top, start);
        for (int i = 0; i < MOST_ITERATIONS && tilt.theta > 0; i++) {
            double step = FastMath.log(tilt.load / wanted) * tilt.load / tilt.variance;
            if (tilt.load < 1 && !(step * Math.sqrt(x * tilt.variance) > 0.02)) {
                break;
            }
            // A load that is still 1 or more would let a busy period go on for ever.
            tilt = new TruncatedTilt(cells, rate, top, Math.max(0, tilt.theta - Math.max(step, 1e-12 * tilt.theta)));
        }
        return tilt;
    }

    /** The logarithm of Chernoff's bound on the chance that the work fills the time x, given a job from the top cell. */
    double logBound(double x) {
        return theta * cells.mean(top) + x * (growth - theta);
    }

    /** They are made when first used, since most top cells are never drawn. */
    Rates rates() {
        Rates known = rates;
        if (known == null) {
            double[] ofCell = new double[top + 1];
            Arrays.setAll(ofCell, cell -> rate * cells.probability(cell) * FastMath.exp(theta * cells.mean(cell)));
            known = new Rates(ofCell, cells);
            rates = known;
        }
        return known;
    }
}
