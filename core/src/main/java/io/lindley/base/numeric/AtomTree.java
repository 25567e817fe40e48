package io.lindley.base.numeric;

import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Sums of e^(-sx) over a sorted sample, in far fewer steps than it has values. Each node of a binary tree keeps the
 * moments of its values about their midpoint, and a node that is narrow beside 1/|s| is summed by Taylor's series.
 */
public final class AtomTree {
    private static final int TERMS = 22;
    private static final double WIDEST = 1.3;
    private static final double NEGLIGIBLE = 56;
    private static final int MOST_LEAVES = 1 << 15;

    private final double[] sorted;
    private final double @Nullable [] weights;
    private final int from;
    private final int to;
    private final double centre;
    private final double radius;

    /** The weighted sums of t^k / k!, where t = (x - centre)/radius. */
    private final double[] moments = new double[TERMS];

    private final @Nullable AtomTree lower;
    private final @Nullable AtomTree upper;

    /** The weights are those of the values, or null if each has the weight 1. */
    public AtomTree(double[] sorted, double @Nullable [] weights) {
        this(sorted, weights, 0, sorted.length, 4 + sorted.length / MOST_LEAVES);
    }

    private AtomTree(double[] sorted, double @Nullable [] weights, int from, int to, int leafSize) {
        this.sorted = sorted;
        this.weights = weights;
        this.from = from;
        this.to = to;
        this.radius = (sorted[to - 1] - sorted[from]) / 2;
        this.centre = sorted[from] + radius;
        if (to - from > leafSize && radius > 0) {
            int middle = (from + to) >>> 1;
            this.lower = new AtomTree(sorted, weights, from, middle, leafSize);
            this.upper = new AtomTree(sorted, weights, middle, to, leafSize);
            gather(lower);
            gather(upper);
        } else {
            this.lower = null;
            this.upper = null;
            sumPowers();
        }
    }

    private double weight(int index) {
        return weights == null ? 1 : weights[index];
    }

    private void sumPowers() {
        for (int i = from; i < to; i++) {
            moments[0] += weight(i);
        }
        for (int i = from; i < to && radius > 0; i++) {
            double t = (sorted[i] - centre) / radius;
            double power = weight(i) * t;
            for (int k = 1; k < TERMS; k++) {
                moments[k] += power;
                power *= t;
            }
        }
        double factorial = 1;
        for (int k = 1; k < TERMS; k++) {
            factorial *= k;
            moments[k] /= factorial;
        }
    }

    /** Adds a child's moments, moved to this centre and radius. */
    private void gather(AtomTree child) {
        double shift = (child.centre - centre) / radius;
        double[] shifts = new double[TERMS];
        shifts[0] = 1;
        for (int k = 1; k < TERMS; k++) {
            shifts[k] = shifts[k - 1] * shift / k;
        }
        double shrink = 1;
        for (int j = 0; j < TERMS; j++) {
            for (int k = j; k < TERMS; k++) {
                moments[k] += child.moments[j] * shrink * shifts[k - j];
            }
            shrink *= child.radius / radius;
        }
    }

    /** The mean of e^(-sx), or of e^(-sx) - 1 without cancellation. */
    public Complex mean(Complex s, boolean lessOne) {
        double[] sum = new double[2];
        double horizon = s.getReal() > 0 ? sorted[0] + NEGLIGIBLE / s.getReal() : Double.POSITIVE_INFINITY;
        add(s, s.norm(), horizon, lessOne, sum);
        return new Complex(sum[0] / moments[0], s.getImaginary() == 0 ? 0 : sum[1] / moments[0]);
    }

    private void add(Complex s, double size, double horizon, boolean lessOne, double[] sum) {
        if (sorted[from] > horizon) {
            sum[0] -= lessOne ? moments[0] : 0;
        } else if (size * radius <= WIDEST) {
            addSeries(moments, centre, s, lessOne, sum);
        } else if (lower != null && upper != null) {
            lower.add(s, size, horizon, lessOne, sum);
            upper.add(s, size, horizon, lessOne, sum);
        } else {
            for (int i = from; i < to; i++) {
                addSeries(new double[] {weight(i)}, sorted[i], s, lessOne, sum);
            }
        }
    }

    private void addSeries(double[] series, double about, Complex s, boolean lessOne, double[] sum) {
        double re = s.getReal();
        double im = s.getImaginary();
        if (-re * about > 690) {
            sum[0] = Double.POSITIVE_INFINITY;
            return;
        }
        double[] rest = series;
        if (lessOne) {
            Complex first = Complexes.expm1(s.multiply(-about));
            sum[0] += series[0] * first.getReal();
            sum[1] += series[0] * first.getImaginary();
            rest = series.clone();
            rest[0] = 0;
        }
        PowerSeries.add(rest, rest.length, -re * radius, -im * radius, -re * about, -im * about, sum);
    }
}
