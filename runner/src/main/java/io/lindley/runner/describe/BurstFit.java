package io.lindley.runner.describe;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * Fits a two-state process of mean rate 1 to what bursts do to a queue. Matching the counts' moments alone can miss the
 * queue's tail several times over, so the p99 of the sojourn is matched first, and the dispersion settles what is left.
 */
final class BurstFit {
    static final double QUANTILE = 0.99;
    static final List<Double> LOADS = List.of(0.5, 0.7, 0.8, 0.9);

    /** How much the error at each load counts. Most systems are planned for a load near 0.8. */
    private static final List<Double> WEIGHTS = List.of(1.0, 1.0, 6.0, 1.0);

    private static final double WEIGHT_OF_DISPERSION = 0.2;
    private static final int GRID = 8;
    private static final double FINEST_STEP = 1e-3;
    private static final int MOST_MOVES = 200;

    private final double[] quantiles;
    private final List<Dispersion> dispersions;
    private final double meanGap;
    private final int arrivals;

    /** The quantiles are those of the trace with exponential sizes at each of the loads, in mean gaps. */
    BurstFit(double[] quantiles, List<Dispersion> dispersions, double meanGap, int arrivals) {
        this.quantiles = quantiles;
        this.dispersions = dispersions;
        this.meanGap = meanGap;
        this.arrivals = arrivals;
    }

    /** The best point of a grid over the unit cube, improved by steps to its neighbours that shrink. */
    TwoStateProcess best() {
        double[] best = {0.5, 0.5, 0.5};
        best = bestAround(best, 1.0 / GRID, GRID / 2);
        double step = 0.5 / GRID;
        for (int move = 0; move < MOST_MOVES && step > FINEST_STEP; move++) {
            double[] next = bestAround(best, step, 1);
            step /= Arrays.equals(next, best) ? 2 : 1;
            best = next;
        }
        return process(best);
    }

    private double[] bestAround(double[] centre, double step, int reach) {
        double[] best = centre;
        double least = error(process(centre));
        int side = 2 * reach + 1;
        for (int index = 0; index < side * side * side; index++) {
            int[] offsets = {index % side, index / side % side, index / side / side};
            double[] point = new double[3];
            Arrays.setAll(point, axis -> Math.min(1, Math.max(0, centre[axis] + step * (offsets[axis] - reach))));
            double error = error(process(point));
            if (error < least) {
                least = error;
                best = point;
            }
        }
        return best;
    }

    /** Bursts take 0.1% to 95% of the time, a lull has 0.1% to 99% of the mean rate, and a cycle fits in the trace. */
    private TwoStateProcess process(double[] point) {
        double burstShare = 1 / (1 + FastMath.exp(7 - 10 * point[0]));
        return TwoStateProcess.withUnitRate(burstShare, 0.001 + 0.989 * point[1], FastMath.pow(arrivals, point[2]));
    }

    private double error(TwoStateProcess process) {
        double error = 0;
        for (int i = 0; i < quantiles.length; i++) {
            error += WEIGHTS.get(i) * squaredLog(process.sojourn(LOADS.get(i)).quantile(QUANTILE) / quantiles[i]);
        }
        for (Dispersion each : dispersions) {
            double ratio = process.dispersion(each.window() / meanGap) / (each.index() > 1 ? each.index() : 1);
            error += WEIGHT_OF_DISPERSION / dispersions.size() * squaredLog(ratio);
        }
        return error;
    }

    private static double squaredLog(double ratio) {
        double log = FastMath.log(ratio);
        return log * log;
    }
}
