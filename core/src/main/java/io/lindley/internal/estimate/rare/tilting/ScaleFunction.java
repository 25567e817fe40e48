package io.lindley.internal.estimate.rare.tilting;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * The tilt that makes the M/G/1 sojourn under processor sharing last a time x, for a job of size v. See
 * {@link SharedSojourn} for the walk whose passage time this is.
 *
 * <p>g solves -g'(d) = theta g(d) - lambda times the integral of F(y) g'(d - y), from g(0) = 1. It is the scale function Z
 * of fluctuation theory at -theta, and e^(theta t) g(d) is a martingale. E e^(theta T) is (1 - rho) over g(v) -
 * rho E g((v - R)^+), for a residual service R. Both are found on a grid, and their errors cost variance, never bias.
 */
final class ScaleFunction {
    private static final int FEWEST_NODES = 64;
    private static final int MOST_NODES = 256;
    private static final int AVERAGING_POINTS = 4;

    /** e^(theta v) is a lower bound on E e^(theta T), so no tilt beyond this over v is of use. */
    private static final double LARGEST_EXPONENT = 50;

    private final double idle;
    private final double step;

    /** lambda times the mean of I over each step of the grid. */
    private final double[] loadBeyond;

    private final double[] values;
    private final double[] drops;
    private final double logBound;

    ScaleFunction(ClassicalQueue queue, double size, double x) {
        Distribution law = queue.service();
        double depth = -FastMath.log(Math.max(1e-300, law.tail(Math.nextDown(size))));
        int nodes = (int) Math.min(MOST_NODES, FEWEST_NODES + 2 * depth);
        idle = 1 - queue.load();
        step = size / nodes;
        loadBeyond = new double[nodes];
        Arrays.setAll(loadBeyond, k -> queue.arrivalRate() * meanOver(law, k * step, (k + 1) * step));
        values = new double[nodes + 1];
        drops = new double[nodes + 1];
        DoubleUnaryOperator bound = tilt -> logMoment(tilt) - tilt * x;
        double tolerance = Math.max(1e-12, 0.05 * size / (LARGEST_EXPONENT * x));
        double best = size < idle * x ? Roots.minimum(bound, 0, LARGEST_EXPONENT / size, tolerance) : 0;
        double theta = bound.applyAsDouble(best) < 0 ? best : 0;
        logBound = bound.applyAsDouble(theta);
    }

    /** The mean of I by the midpoint rule, on pieces that halve towards 0, where I falls fastest. */
    private static double meanOver(Distribution law, double from, double to) {
        if (from == 0 && to > law.mean() / 4) {
            return (meanOver(law, 0, to / 2) + meanOver(law, to / 2, to)) / 2;
        }
        double sum = 0;
        for (int i = 0; i < AVERAGING_POINTS; i++) {
            sum += law.integratedTail(from + (to - from) * (i + 0.5) / AVERAGING_POINTS);
        }
        return sum / AVERAGING_POINTS;
    }

    /** Solves for g, which is linear between nodes, and returns log E e^(theta T). */
    private double logMoment(double tilt) {
        int nodes = loadBeyond.length;
        values[0] = 1;
        for (int i = 1; i <= nodes; i++) {
            double known = tilt * step * values[i - 1];
            for (int k = 1; k < i; k++) {
                known += (loadBeyond[k - 1] - loadBeyond[k]) * drops[i - k];
            }
            drops[i] = known / (idle + loadBeyond[0] + tilt * step / 2);
            values[i] = values[i - 1] - drops[i];
            if (!(values[i] > 0)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double divisor = idle * values[nodes];
        for (int k = 0; k < nodes; k++) {
            divisor -= loadBeyond[k] * drops[nodes - k];
        }
        return divisor > 0 ? FastMath.log(idle / divisor) : Double.POSITIVE_INFINITY;
    }

    double size() {
        return step * loadBeyond.length;
    }

    /** The logarithm of Chernoff's bound on the chance that the sojourn exceeds x. */
    double logBound() {
        return logBound;
    }

    /** g(d), which is 1 below 0. */
    double at(double d) {
        double place = Math.max(0, d) / step;
        int left = Math.min(loadBeyond.length - 1, (int) place);
        return values[left] - Math.min(1, place - left) * drops[left + 1];
    }
}
