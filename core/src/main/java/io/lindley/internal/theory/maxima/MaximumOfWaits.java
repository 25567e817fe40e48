package io.lindley.internal.theory.maxima;

import io.lindley.base.numeric.Chebyshev;
import io.lindley.base.numeric.GaussRule;
import io.lindley.base.numeric.Matrices;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.Piecewise;
import io.lindley.internal.theory.service.Piecewise.Panel;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The greatest of the first N waits of the M/G/1 queue under FCFS, at any load, by collocation.
 *
 * <p>Let v(w) be the chance that one of the next m waits is above x, given a wait w now, and h(s) that chance given a
 * sojourn s. With A an exponential gap and J the tail discounted at λ, one more customer gives
 *
 * <pre>h(s) = E v((s - A)^+),
 * next v(w) = h(w) + λ ∫ F(y) (v - h)(w + y) dy + λ J(x - w) (1 - h(x)),</pre>
 *
 * <p>where y runs up to x - w. The answer is v(0) after N - 1 steps. Halving the panels gives the error.
 */
public final class MaximumOfWaits implements MaximumLaw {
    private static final int SIZE = Piecewise.SIZE;
    private static final int MOST_PANELS = 14;

    private final LawIntegrals service;
    private final Distribution law;
    private final double rate;
    private final long steps;
    private final Piecewise tail;

    public MaximumOfWaits(LaplaceExponent exponent, long customers) {
        this.service = exponent.service;
        this.law = service.law;
        this.rate = exponent.rate;
        this.steps = customers - 1;
        this.tail = service.piecewiseTail();
    }

    @Override
    public boolean hasQuantiles() {
        return false;
    }

    @Override
    public double mean() {
        return Double.NaN;
    }

    /** NaN for a level so far out that it would take too many panels. */
    @Override
    public double tail(double x) {
        if (x == 0) {
            return -StrictMath.expm1(steps * StrictMath.log1p(-rate * service.tailTransform(rate)));
        }
        double[] coarse = edges(x);
        double size = 2.0 * SIZE * (coarse.length - 1);
        double cost =
                0.3 * size * size * (size + Math.min((double) steps, size * (64 - Long.numberOfLeadingZeros(steps))));
        if (coarse.length > MOST_PANELS + 1 || !service.effort.affords(cost + 1e8)) {
            return Double.NaN;
        }
        service.effort.spend(cost);
        double[] fine = new double[2 * coarse.length - 1];
        Arrays.setAll(fine, i -> (coarse[i / 2] + coarse[(i + 1) / 2]) / 2);
        double value = new Mesh(fine).solve();
        if (Math.abs(value) < 1e-100) {
            return Double.NaN;
        }
        return new Approximation(value, Math.abs(value - new Mesh(coarse).solve()) + 1e-14 * steps * value)
                .probability();
    }

    /** Panels widen away from both ends, and have edges where a sum of kinks leads exactly to the level. */
    private double[] edges(double x) {
        TreeSet<Double> below = new TreeSet<>();
        for (double kink : law.kinks()) {
            for (int count = 1; count <= (law.isContinuous() ? 3 : 5); count++) {
                below.add(count * kink);
            }
            for (double other : law.kinks()) {
                below.add(kink + other);
            }
        }
        double scale = Math.min(service.scale(), 1 / rate);
        if (law.min() == 0 && !law.isDiscrete()) {
            below.add(scale / 4);
            below.add(scale / 32);
        }
        for (double distance = below.isEmpty() ? scale : 2 * scale; distance < 0.4 * x; distance *= 3.5) {
            if (below.subSet(0.6 * distance, 1.6 * distance).isEmpty()) {
                below.add(distance);
            }
        }
        DoubleStream fromTop = below.stream().mapToDouble(distance -> x - distance);
        DoubleStream fromBottom = DoubleStream.iterate(3 * scale, w -> w < 0.4 * x, w -> 4 * w);
        return Stream.of(fromTop, fromBottom, DoubleStream.of(0, x / 2, x))
                .flatMapToDouble(part -> part)
                .filter(w -> w == 0 || w > 1e-9 * x)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Functions on [0, x] as their values at each panel's Chebyshev points, and the step as a matrix on those. */
    private final class Mesh {
        private final double[] edges;
        private final double level;
        private final int size;

        Mesh(double[] edges) {
            this.edges = edges;
            this.level = edges[edges.length - 1];
            this.size = SIZE * (edges.length - 1);
        }

        private double point(int i) {
            return Piecewise.point(edges[i / SIZE], edges[i / SIZE + 1], i % SIZE);
        }

        double solve() {
            double[][] overGap = new double[size][];
            double[][] overService = new double[size][];
            for (int i = 0; i < size; i++) {
                overGap[i] = gapRow(point(i));
                overService[i] = serviceRow(point(i));
            }
            double[][] step = Matrices.product(overService, overGap);
            double[] escape = new double[size];
            for (int i = 0; i < size; i++) {
                escape[i] = rate * service.discountedTail(rate, level - point(i));
                for (int j = 0; j < size; j++) {
                    step[i][j] = overGap[i][j] + overService[i][j] - step[i][j] - escape[i] * overGap[size - 1][j];
                }
            }
            return Matrices.iterate(step, escape, steps)[0];
        }

        private double[] gapRow(double s) {
            double[] sums = new double[size];
            for (double from = 0; from < Math.min(s, 42 / rate); from += 6 / rate) {
                integrate(sums, u -> rate * StrictMath.exp(rate * u), s, -Math.min(s, from + 6 / rate), -from);
            }
            double[] row = onValues(sums);
            row[0] += StrictMath.exp(-rate * s);
            return row;
        }

        private double[] serviceRow(double w) {
            double[] sums = new double[size];
            for (int i = 0; tail.has(i) && tail.panel(i).low < level - w; i++) {
                Panel panel = tail.panel(i);
                integrate(sums, y -> rate * panel.at(y), w, panel.low, Math.min(panel.high, level - w));
            }
            return onValues(sums);
        }

        /** Adds the integral of weight(y) times each basis polynomial at origin + y. */
        private void integrate(double[] sums, DoubleUnaryOperator weight, double origin, double from, double to) {
            double[] part = new double[SIZE];
            for (int p = 0; p < edges.length - 1; p++) {
                double start = edges[p] - origin;
                double low = Math.max(from, start);
                double length = Math.min(to, edges[p + 1] - origin) - low;
                if (length <= 0) {
                    continue;
                }
                System.arraycopy(sums, p * SIZE, part, 0, SIZE);
                for (int g = 0; g < GaussRule.POINTS; g++) {
                    double y = low + length * GaussRule.node(g);
                    double position = 2 * (y - start) / (edges[p + 1] - edges[p]) - 1;
                    Chebyshev.addBasis(length * GaussRule.weight(g) * weight.applyAsDouble(y), position, part);
                }
                System.arraycopy(part, 0, sums, p * SIZE, SIZE);
                service.effort.spend(700);
            }
        }

        private double[] onValues(double[] sums) {
            double[] row = new double[size];
            for (int first = 0; first < size; first += SIZE) {
                double[] weights = Piecewise.POINTS.weights(Arrays.copyOfRange(sums, first, first + SIZE));
                System.arraycopy(weights, 0, row, first, SIZE);
            }
            return row;
        }
    }
}
