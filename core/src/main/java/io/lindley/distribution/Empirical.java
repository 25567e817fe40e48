package io.lindley.distribution;

import io.lindley.base.numeric.AtomTree;
import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.text.Numbers;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The law that draws each value of a sample with the same probability. The order of the values does not matter. */
public final class Empirical extends Distribution {
    private static final long serialVersionUID = 1;

    /** Sums over the larger values are kept at every so many indices. */
    private static final int STRIDE = 32;

    private final double[] sorted;
    private final String label;
    private final double factor;

    /** Whether the label is the whole text of the law, as that of a layer is. */
    private final boolean derived;

    private final double mean;
    private final Lazy<AtomTree> tree = new Lazy<>();
    private final Lazy<double[]> excesses = new Lazy<>();
    private final Lazy<Map<Integer, double[]>> powerSums = new Lazy<>();
    private final Lazy<String> digest = new Lazy<>();

    private Empirical(double[] sorted, String label, double factor, boolean derived) {
        this.derived = derived;
        this.sorted = sorted;
        this.label = label;
        this.factor = factor;
        if (max() > 0) {
            Parameter.positive("empirical", "largest value", max());
        }
        this.mean = Math.max(min(), Math.min(max(), Arrays.stream(sorted).sum() / sorted.length));
    }

    /**
     * The law of these values, which are copied. They must be finite and not negative.
     *
     * @param label where they came from; {@link #toString} shows it in brackets
     */
    public static Empirical of(double[] values, String label) {
        if (values.length == 0) {
            throw new IllegalArgumentException("empirical needs at least one value");
        }
        double[] sorted = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("empirical's values must be finite and not negative, but value "
                        + (i + 1) + " is " + Numbers.text(values[i]));
            }
            // Adding 0 turns -0 into 0.
            sorted[i] = values[i] + 0.0;
        }
        Arrays.sort(sorted);
        return new Empirical(sorted, label, 1, false);
    }

    /** The number of values. */
    public int size() {
        return sorted.length;
    }

    /** A copy of the values, in ascending order. */
    public double[] values() {
        return sorted.clone();
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / sorted.length;
    }

    @Override
    public double min() {
        return sorted[0];
    }

    @Override
    public double max() {
        return sorted[sorted.length - 1];
    }

    @Override
    public Empirical scaled(double by) {
        Parameter.positive("empirical", "scale", by);
        return by == 1
                ? this
                : new Empirical(Arrays.stream(sorted).map(x -> x * by).toArray(), label, factor * by, derived);
    }

    /** The law of the values after a change that keeps their order. It prints as the given text. */
    Empirical mapped(DoubleUnaryOperator change, String text) {
        return new Empirical(Arrays.stream(sorted).map(change).toArray(), text, 1, true);
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public double[] kinks() {
        double[] distinct = new double[sorted.length];
        int count = 0;
        for (double x : sorted) {
            if (count == 0 || x > distinct[count - 1]) {
                distinct[count++] = x;
            }
        }
        return count == distinct.length ? distinct : Arrays.copyOf(distinct, count);
    }

    @Override
    public double transformAbscissa() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Complex transform(Complex s) {
        return tree.get(() -> new AtomTree(sorted)).mean(s, false);
    }

    @Override
    public Complex tailTransform(Complex s) {
        if (Complexes.isZero(s)) {
            return new Complex(mean);
        }
        return tree.get(() -> new AtomTree(sorted)).mean(s, true).divide(s.negate());
    }

    @Override
    public String identity() {
        return this + " sha256:" + digest.get(this::digest);
    }

    @Override
    public String toString() {
        if (derived) {
            return factor == 1 ? label : Numbers.text(factor) + "*" + label;
        }
        return "empirical(" + label + (factor == 1 ? "" : ",scale=" + Numbers.text(factor)) + ")";
    }

    private String digest() {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            ByteBuffer buffer = ByteBuffer.allocate(1024 * Double.BYTES);
            for (int from = 0; from < sorted.length; from += 1024) {
                int count = Math.min(1024, sorted.length - from);
                buffer.asDoubleBuffer().put(sorted, from, count);
                sha.update(buffer.array(), 0, count * Double.BYTES);
            }
            return HexFormat.of().formatHex(sha.digest(), 0, 16);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }

    /** The index of the first value above x. */
    private int firstAbove(double x) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] > x) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Element j is the sum of the terms from index j * STRIDE on. */
    private double[] suffixSums(IntToDoubleFunction term) {
        double[] sums = new double[sorted.length / STRIDE + 2];
        for (int j = sums.length - 2; j >= 0; j--) {
            sums[j] = sums[j + 1] + sumWithinStride(term, j * STRIDE);
        }
        return sums;
    }

    private double sumWithinStride(IntToDoubleFunction term, int from) {
        double sum = 0;
        for (int i = Math.min(sorted.length, (from / STRIDE + 1) * STRIDE) - 1; i >= from; i--) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    @Override
    double[] parameters() {
        return sorted;
    }

    @Override
    double tailInside(double x) {
        return (double) (sorted.length - firstAbove(x)) / sorted.length;
    }

    /** The area under the tail's steps, all of whose terms are positive. */
    @Override
    double integratedTailInside(double x) {
        int n = sorted.length;
        IntToDoubleFunction step = i -> i == n - 1 ? 0 : (n - 1 - i) * (sorted[i + 1] - sorted[i]);
        int first = firstAbove(x);
        double beyond = excesses.get(() -> suffixSums(step))[first / STRIDE + 1] + sumWithinStride(step, first);
        return ((n - first) * (sorted[first] - x) + beyond) / n;
    }

    @Override
    double finitePartialMoment(int k, double x) {
        IntToDoubleFunction power = i -> k == 1 ? sorted[i] : FastMath.pow(sorted[i], k);
        double[] sums = powerSums.get(ConcurrentHashMap::new).computeIfAbsent(k, order -> suffixSums(power));
        int first = firstAbove(x);
        return (sums[first / STRIDE + 1] + sumWithinStride(power, first)) / sorted.length;
    }

    @Override
    double upperQuantileInside(double u) {
        int n = sorted.length;
        int above = (int) (u * n);
        // The product may have been rounded across a whole number.
        above += (above + 1.0) / n <= u ? 1 : (double) above / n > u ? -1 : 0;
        return sorted[n - 1 - above];
    }

    @Override
    void sample(Pipeline pipeline) {
        double[] block = pipeline.block;
        double[] values = sorted;
        pipeline.scalar((from, to) -> {
            double count = values.length;
            int last = values.length - 1;
            for (int i = from; i < to; i++) {
                // u is at most 1 - 2^-53, so the rounded product is below the count.
                block[i] = values[last - (int) (block[i] * count)];
            }
        });
    }
}
