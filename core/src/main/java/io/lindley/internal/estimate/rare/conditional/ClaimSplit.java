package io.lindley.internal.estimate.rare.conditional;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.estimate.rare.proposal.ReweightedLaw;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * A size that divides claims into small and big, with the tilts under which small claims alone total x by the time T.
 * Small claims are tilted by theta and gaps by minus eta, where E[e^(theta X); X small] E e^(-eta A) = 1. Chernoff's bound
 * on that event is then e^(eta T - theta x), and theta minimises it.
 */
final class ClaimSplit {
    /** Each cell of sizes is this much wider than the last. */
    private static final double GROWTH = 1 + 1.0 / 64;

    /** The most that theta times a small claim may be. */
    private static final double STEEPEST = 700;

    /** The claim law in cells, up to the level. Each cell is represented by its median. The first holds the claims of 0. */
    private record Cells(Distribution claims, double[] edges, double[] medians, double[] masses) {
        static Cells of(Distribution claims, double x) {
            double top = Math.min(claims.max(), x);
            DoubleArrayList list = DoubleArrayList.of(0);
            double first = Math.max(
                    1e-6 * Math.min(top, claims.upperQuantile(claims.tail(0) / 2)),
                    claims.upperQuantile(0.999 * claims.tail(0)));
            for (double edge = Math.max(first, 1e-200); edge < top && claims.tail(edge) > 0; edge *= GROWTH) {
                list.add(edge);
            }
            if (top > 0) {
                list.add(top);
            }
            double[] edges = list.toDoubleArray();
            double[] medians = new double[edges.length];
            double[] masses = new double[edges.length];
            double above = 1;
            for (int i = 0; i < edges.length; i++) {
                double tail = Math.min(above, claims.tail(edges[i]));
                masses[i] = above - tail;
                medians[i] = Math.min(edges[i], claims.quickQuantile(tail + masses[i] / 2));
                above = tail;
            }
            return new Cells(claims, edges, medians, masses);
        }

        /** log E[e^(theta X); X in the cells up to the last]. */
        double cumulant(int last, double theta) {
            double excess = -claims.tail(edges[last]);
            for (int i = 0; i <= last; i++) {
                excess += masses[i] * FastMath.expm1(theta * medians[i]);
            }
            return FastMath.log1p(Math.max(-1, excess));
        }
    }

    private final Cells cells;
    private final int last;
    private final double theta;
    private final double eta;
    private final double logSmallBound;
    private final double logBigBound;

    /** The split at the upper edge of the cell {@code last}. */
    private ClaimSplit(Cells cells, int last, Distribution gaps, double time, double x) {
        this.cells = cells;
        this.last = last;
        double count = Math.max(1 - gaps.tail(time), gaps.tail(time) < 0.5 ? time / gaps.mean() : 0);
        logBigBound = FastMath.log(count) + FastMath.log(cells.claims().tail(size()));
        if (!smallMayPass()) {
            theta = 0;
            eta = 0;
            logSmallBound = Double.NEGATIVE_INFINITY;
            return;
        }
        DoubleUnaryOperator bound = tilt -> gapTilt(gaps, cells.cumulant(last, tilt)) * time - tilt * x;
        double limit = STEEPEST / size();
        double most = Math.min(limit, 1 / x);
        while (most < limit && bound.applyAsDouble(most) < bound.applyAsDouble(most / 2)) {
            most = Math.min(limit, 2 * most);
        }
        double best = Roots.minimum(bound, 0, most, 1e-3);
        theta = bound.applyAsDouble(best) < 0 ? best : 0;
        eta = gapTilt(gaps, cells.cumulant(last, theta));
        logSmallBound = eta * time - theta * x;
    }

    /** The split at which Chernoff's bound for the small claims, which rises with the size, meets the mean number of big ones. */
    static ClaimSplit balanced(Distribution claims, Distribution gaps, double time, double x) {
        Cells cells = Cells.of(claims, x);
        ClaimSplit low = new ClaimSplit(cells, 0, gaps, time, x);
        ClaimSplit high = new ClaimSplit(cells, cells.edges().length - 1, gaps, time, x);
        while (high.last - low.last > 1) {
            ClaimSplit middle = new ClaimSplit(cells, (low.last + high.last) / 2, gaps, time, x);
            if (middle.logSmallBound < middle.logBigBound) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low.logBound() < high.logBound() ? low : high;
    }

    /** The eta at which log E e^(-eta A) is minus the claims' cumulant, or 0 if that is not positive. */
    private static double gapTilt(Distribution gaps, double cumulant) {
        if (!(cumulant > 0)) {
            return 0;
        }
        if (gaps instanceof Exponential poisson) {
            return poisson.rate() * FastMath.expm1(cumulant);
        }
        return Roots.positiveRoot(
                s -> -cumulant - Exponents.cumulant(gaps, -s), cumulant / gaps.mean(), 1e30 / gaps.mean());
    }

    /** A claim above this is big. */
    double size() {
        return cells.edges()[last];
    }

    /** Whether any small claim is above 0. */
    boolean smallMayPass() {
        return cells.claims().tail(size()) < cells.claims().tail(0);
    }

    double eta() {
        return eta;
    }

    /** The logarithm of the larger of the two bounds. */
    double logBound() {
        return Math.max(logSmallBound, logBigBound);
    }

    /** The tilted law of a claim, under which none is big unless all are. */
    ReweightedLaw tiltedSmallClaims() {
        double[] logFactors = new double[last + 2];
        Arrays.setAll(
                logFactors,
                i -> i <= last ? theta * cells.medians()[i] : smallMayPass() ? Double.NEGATIVE_INFINITY : 0);
        return new ReweightedLaw(cells.claims(), Arrays.copyOf(cells.edges(), last + 1), logFactors);
    }
}
