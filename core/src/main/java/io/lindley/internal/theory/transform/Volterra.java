package io.lindley.internal.theory.transform;

import io.lindley.base.numeric.Chebyshev;
import io.lindley.base.numeric.GaussRule;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.Piecewise;
import io.lindley.internal.theory.service.Piecewise.Panel;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/**
 * Solves u(x) = g(x) + ∫ K(y) u(x - y) dy over [0, x] by collocation, one panel at a time from the left. With g and K
 * positive nothing cancels, so the error stays relative however small u becomes.
 *
 * <p>The collocation points include both ends of a panel. The left one ties a panel that is far wider than the kernel
 * to what came before, and the right one damps the error that is handed on.
 */
final class Volterra implements Piecewise.Source {
    private final DoubleUnaryOperator forcing;
    private final Piecewise kernel;
    private final double factor;
    private final Effort effort;

    /** K is {@code factor} times the kernel given. */
    Volterra(DoubleUnaryOperator forcing, Piecewise kernel, double factor, Effort effort) {
        this.forcing = forcing;
        this.kernel = kernel;
        this.factor = factor;
        this.effort = effort;
    }

    @Override
    public double[] fit(Piecewise known, double low, double high) {
        double[][] rows = new double[Piecewise.SIZE][];
        double[] sides = new double[Piecewise.SIZE];
        for (int i = 0; i < Piecewise.SIZE; i++) {
            double x = Piecewise.point(low, high, i);
            rows[i] = row(x - low, high - low);
            sides[i] = forcing.applyAsDouble(x) + (low > 0 ? convolve(known, x, low) : 0);
        }
        return new LUDecomposition(new Array2DRowRealMatrix(rows, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(sides, false))
                .toArray();
    }

    /** The equation's right side at an x that the solution covers. It is more accurate than the solution itself. */
    double refine(Piecewise solution, double x) {
        return forcing.applyAsDouble(x) + convolve(solution, x, x);
    }

    /** What each basis polynomial of the new panel gives to u - K * u, at some depth into the panel. */
    private double[] row(double depth, double width) {
        double[] row = new double[Piecewise.SIZE];
        Chebyshev.addBasis(1, 2 * depth / width - 1, row);
        for (int i = 0; kernel.has(i) && kernel.panel(i).low < depth; i++) {
            Panel panel = kernel.panel(i);
            double length = Math.min(panel.high, depth) - panel.low;
            for (int g = 0; g < GaussRule.POINTS; g++) {
                double y = panel.low + length * GaussRule.node(g);
                Chebyshev.addBasis(
                        -factor * length * GaussRule.weight(g) * panel.at(y), 2 * (depth - y) / width - 1, row);
            }
            effort.spend(700);
        }
        return row;
    }

    /**
     * ∫ K(x - v) u(v) dv for v up to {@code known}, which is at least x/2. Each half is integrated over its short
     * argument, which would lose its digits if it were found by subtraction.
     */
    private double convolve(Piecewise solution, double x, double known) {
        double reach = kernel.cover(x);
        return factor
                * (product(kernel, solution, x, x - known, Math.min(x / 2, reach))
                        + product(solution, kernel, x, Math.max(0, x - reach), x / 2));
    }

    /** ∫ near(s) far(x - s) ds, cut at the panel edges of both. */
    private double product(Piecewise near, Piecewise far, double x, double from, double to) {
        double sum = 0;
        int i = near.indexOf(from);
        int j = far.indexOf(x - from);
        for (double low = from; low < to; ) {
            Panel rising = near.panel(i);
            Panel falling = far.panel(j);
            double high = Math.min(to, Math.min(rising.high, x - falling.low));
            if (high > low) {
                double part = 0;
                for (int g = 0; g < GaussRule.POINTS; g++) {
                    double s = low + (high - low) * GaussRule.node(g);
                    part += GaussRule.weight(g) * rising.at(s) * falling.at(x - s);
                }
                sum += part * (high - low);
                low = high;
            }
            effort.spend(300);
            i += high == rising.high ? 1 : 0;
            j -= high == x - falling.low ? 1 : 0;
        }
        return sum;
    }
}
