package io.lindley.internal.estimate.rows;

import io.lindley.stats.Interval;
import io.lindley.stats.Tally;

/**
 * The sums that give the interval of a difference between two paired estimates, and that interval.
 *
 * <p>Each estimate's own interval already allows for skewness, correlated batches and jobs too rare for the run. Were the
 * two independent, the arms of their difference would be those arms added in quadrature (Zou and Donner 2008). The
 * residuals of paired {@link Sections} measure only the factor by which pairing shrinks the error. So a difference has
 * an interval only where both estimates have one.
 */
public final class DifferenceSums {
    /** How many sums a difference takes in a tally. */
    public static final int SIZE = 7;

    private static final int SECTIONS = 0;
    private static final int DEGREES = 1;

    /** The squared residuals of both estimates, which give the variance without pairing. */
    private static final int APART = 2;

    // The powers of the differences of the residuals.
    private static final int SQUARES = 3;
    private static final int CUBES = 4;
    private static final int FOURTH_POWERS = 5;
    private static final int MAGNITUDES = 6;

    /** Residuals or estimates that differ by less than this share differ by rounding alone. */
    private static final double ROUNDING = 1e-9;

    /** Two models that differ in no more sections than this have not shown the size of the rare events that part them. */
    private static final double TOO_FEW_DIFFERING = 2.5;

    private final Tally tally;
    private final int at;

    /** The sums that begin at this place. */
    public DifferenceSums(Tally tally, int at) {
        this.tally = tally;
        this.at = at;
    }

    /** Adds the residuals of one chunk's sections. */
    public void add(double[] first, double[] other) {
        tally.add(at + SECTIONS, first.length);
        tally.add(at + DEGREES, first.length - 1.0);
        for (int i = 0; i < first.length; i++) {
            double residual = other[i] - first[i];
            double square = residual * residual;
            tally.add(at + APART, first[i] * first[i] + other[i] * other[i]);
            tally.add(at + MAGNITUDES, Math.abs(residual));
            tally.add(at + SQUARES, square);
            tally.add(at + CUBES, square * residual);
            tally.add(at + FOURTH_POWERS, square * square);
        }
    }

    private double sum(int which) {
        return tally.sum(at + which);
    }

    /** The standard error with pairing, over that without. */
    private double shrinkage() {
        return Math.sqrt(sum(SQUARES) / sum(APART));
    }

    private boolean sawNoDifference() {
        return !(shrinkage() > ROUNDING);
    }

    /** About how many sections carry the variance: all m if m have equal residuals, and a third of normal ones. */
    private double carrying() {
        return sum(SQUARES) * (sum(SQUARES) / sum(FOURTH_POWERS));
    }

    /**
     * Whether the two differed often enough for the gain from pairing to be measured. If they differ by 1 in only m of many
     * sections, the centred residuals have magnitudes that sum to 2m, and squares that sum to m.
     */
    public boolean measuresPairing() {
        return !sawNoDifference() && sum(MAGNITUDES) * (sum(MAGNITUDES) / sum(SQUARES)) / 4 > TOO_FEW_DIFFERING;
    }

    /**
     * The other estimate less the first.
     *
     * @param resolution the steps in which the estimates move, if they are quantiles
     */
    public Interval interval(Interval first, Interval other, double resolution, double confidence) {
        double plain = other.estimate() - first.estimate();
        boolean same =
                sawNoDifference() && Double.isFinite(plain) && Math.abs(plain) <= ROUNDING * Math.abs(first.estimate());
        double estimate = same ? 0 : plain;
        if (!first.isBounded() || !other.isBounded()) {
            return Interval.point(estimate);
        }
        double stderr = StrictMath.hypot(first.stderr(), other.stderr());
        double below = StrictMath.hypot(other.estimate() - other.low(), first.high() - first.estimate());
        double above = StrictMath.hypot(other.high() - other.estimate(), first.estimate() - first.low());
        if (!measuresPairing()) {
            return new Interval(estimate, same ? 0 : stderr, estimate - below, estimate + above);
        }
        Interval factors = factors(confidence);
        double longest = StrictMath.hypot(longerArm(first), longerArm(other));
        // However closely two errors move together, their difference is no less than the difference of their sizes.
        double least = Math.abs(longerArm(first) - longerArm(other));
        double widest = Math.max(1, shrinkage());
        return new Interval(
                estimate,
                shrinkage() * stderr,
                estimate - Math.min(widest * below, resolution + Math.max(least, -factors.low() * longest)),
                estimate + Math.min(widest * above, resolution + Math.max(least, factors.high() * longest)));
    }

    /** The shrinkage for each arm, with the skewness of the residuals, and Satterthwaite's degrees of freedom for them. */
    private Interval factors(double confidence) {
        double degrees = Math.min(sum(DEGREES), 2 / Math.max(0, 1 / carrying() - 1 / sum(SECTIONS)));
        double skewness = sum(CUBES) / sum(SQUARES) / Math.sqrt(sum(SQUARES));
        double unit = shrinkage() / ClusterIntervals.normal(confidence);
        return ClusterIntervals.ofSigned(new Evidence(0, unit, degrees + 1, skewness), confidence);
    }

    private static double longerArm(Interval interval) {
        return Math.max(interval.high() - interval.estimate(), interval.estimate() - interval.low());
    }
}
