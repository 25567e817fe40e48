package io.lindley.distribution;

import io.lindley.base.numeric.AtomTree;
import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.text.Numbers;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The law that draws each value of a sample with the same probability, or each value of a histogram in proportion to its
 * weight. The order of the values does not matter.
 */
public final class Empirical extends Distribution {
    private static final long serialVersionUID = 1;

    /** Sums over the larger values are kept at the multiples of this index. */
    private static final int STRIDE = 32;

    private final double[] sorted;

    /** Element i is the weight of value i; null if each has the weight 1. */
    private final double @Nullable [] weights;

    /** Element i is the sum of the weights from value i on; null if each has the weight 1. */
    private final double @Nullable [] weightsFrom;

    private final String label;
    private final double factor;

    /** Whether the label is the whole text of the law, as that of a layer is. */
    private final boolean derived;

    private final double mean;
    private final Lazy<AtomTree> tree = new Lazy<>();
    private final Lazy<double[]> excesses = new Lazy<>();
    private final Lazy<Map<Integer, double[]>> powerSums = new Lazy<>();
    private final Lazy<String> digest = new Lazy<>();

    private Empirical(double[] sorted, double @Nullable [] weights, String label, double factor, boolean derived) {
        this.sorted = sorted;
        this.weights = weights;
        this.weightsFrom = weights == null ? null : sumsFromEach(weights);
        this.label = label;
        this.factor = factor;
        this.derived = derived;
        if (max() > 0) {
            Parameter.positive("empirical", "largest value", max());
        }
        this.mean = Math.max(min(), Math.min(max(), average(x -> x)));
    }

    /**
     * The law of these values, which are copied. They must be finite and not negative.
     *
     * @param label where they came from; {@link #toString} shows it in brackets
     */
    public static Empirical of(double[] values, String label) {
        double[] sorted = checked(values, "value");
        Arrays.sort(sorted);
        return new Empirical(sorted, null, label, 1, false);
    }

    /**
     * The law of a histogram, which draws each value in proportion to its weight, such as a count. Both must be finite
     * and not negative. Values of weight 0 are left out.
     *
     * @param label where they came from; {@link #toString} shows it in brackets
     */
    public static Empirical of(double[] values, double[] weights, String label) {
        if (weights.length != values.length) {
            throw new IllegalArgumentException(
                    "empirical needs a weight for each of its " + values.length + " values, and has " + weights.length);
        }
        double[] atoms = checked(values, "value");
        // A power of two scales the weights exactly, and keeps their sums in range.
        int exponent =
                Math.getExponent(Arrays.stream(checked(weights, "weight")).max().orElseThrow());
        double[] scaled = Arrays.stream(weights)
                .map(weight -> Math.scalb(weight, -exponent))
                .toArray();
        int[] order = IntStream.range(0, atoms.length)
                .filter(i -> scaled[i] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> atoms[i]).thenComparingDouble(i -> scaled[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        if (order.length == 0) {
            throw new IllegalArgumentException("empirical needs a weight above 0");
        }
        return new Empirical(
                Arrays.stream(order).mapToDouble(i -> atoms[i]).toArray(),
                Arrays.stream(order).mapToDouble(i -> scaled[i]).toArray(),
                label,
                1,
                false);
    }

    private static double[] checked(double[] values, String what) {
        if (values.length == 0) {
            throw new IllegalArgumentException("empirical needs at least one value");
        }
        double[] copy = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("empirical's " + what + "s must be finite and not negative, but "
                        + what + " " + (i + 1) + " is " + Numbers.text(values[i]));
            }
            // Adding 0 turns -0 into 0.
            copy[i] = values[i] + 0.0;
        }
        return copy;
    }

    private static double[] sumsFromEach(double[] terms) {
        double[] sums = new double[terms.length + 1];
        for (int i = terms.length - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] + terms[i];
        }
        return sums;
    }

    /** The number of values. */
    public int size() {
        return sorted.length;
    }

    /** A copy of the values, in ascending order. */
    public double[] values() {
        return sorted.clone();
    }

    /** The probability of each of the {@link #values}. */
    public double[] probabilities() {
        return IntStream.range(0, sorted.length)
                .mapToDouble(i -> weight(i) / weightFrom(0))
                .toArray();
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return average(x -> (x - mean) * (x - mean));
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
                : new Empirical(Arrays.stream(sorted).map(x -> x * by).toArray(), weights, label, factor * by, derived);
    }

    /** The law of the values after a change that keeps their order. It prints as the given text. */
    Empirical mapped(DoubleUnaryOperator change, String text) {
        return new Empirical(Arrays.stream(sorted).map(change).toArray(), weights, text, 1, true);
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
        return tree.get(() -> new AtomTree(sorted, weights)).mean(s, false);
    }

    @Override
    public Complex tailTransform(Complex s) {
        if (Complexes.isZero(s)) {
            return new Complex(mean);
        }
        return tree.get(() -> new AtomTree(sorted, weights)).mean(s, true).divide(s.negate());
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
            for (double[] part : weights == null ? List.of(sorted) : List.of(sorted, weights)) {
                for (int from = 0; from < part.length; from += 1024) {
                    int count = Math.min(1024, part.length - from);
                    buffer.asDoubleBuffer().put(part, from, count);
                    sha.update(buffer.array(), 0, count * Double.BYTES);
                }
            }
            return HexFormat.of().formatHex(sha.digest(), 0, 16);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }

    private double weight(int index) {
        return weights == null ? 1 : weights[index];
    }

    /** The weight of the values from this index on. */
    private double weightFrom(int index) {
        return weightsFrom == null ? sorted.length - index : weightsFrom[index];
    }

    private double average(DoubleUnaryOperator function) {
        return IntStream.range(0, sorted.length)
                        .mapToDouble(i -> weight(i) * function.applyAsDouble(sorted[i]))
                        .sum()
                / weightFrom(0);
    }

    /** The index of the first value above x. */
    private int firstAbove(double x) {
        return firstIndex(i -> sorted[i] > x);
    }

    /** The first index that passes a test which all later ones pass too; the number of values if none does. */
    private int firstIndex(IntPredicate test) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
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
    boolean hasSameParts(Distribution other) {
        return Arrays.equals(weights, ((Empirical) other).weights);
    }

    @Override
    double tailInside(double x) {
        return weightFrom(firstAbove(x)) / weightFrom(0);
    }

    /** The area under the tail's steps, all of whose terms are positive. */
    @Override
    double integratedTailInside(double x) {
        int n = sorted.length;
        IntToDoubleFunction step = i -> i == n - 1 ? 0 : weightFrom(i + 1) * (sorted[i + 1] - sorted[i]);
        int first = firstAbove(x);
        double beyond = excesses.get(() -> suffixSums(step))[first / STRIDE + 1] + sumWithinStride(step, first);
        return (weightFrom(first) * (sorted[first] - x) + beyond) / weightFrom(0);
    }

    @Override
    double finitePartialMoment(int k, double x) {
        IntToDoubleFunction power = i -> weight(i) * (k == 1 ? sorted[i] : FastMath.pow(sorted[i], k));
        double[] sums = powerSums.get(ConcurrentHashMap::new).computeIfAbsent(k, order -> suffixSums(power));
        int first = firstAbove(x);
        return (sums[first / STRIDE + 1] + sumWithinStride(power, first)) / weightFrom(0);
    }

    @Override
    double upperQuantileInside(double u) {
        if (weights != null) {
            return sorted[firstIndex(i -> weightFrom(i + 1) / weightFrom(0) <= u)];
        }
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
        if (weightsFrom != null) {
            sampleByWeight(pipeline, values, weightsFrom);
            return;
        }
        pipeline.scalar((from, to) -> {
            double count = values.length;
            int last = values.length - 1;
            for (int i = from; i < to; i++) {
                // u is at most 1 - 2^-53, so the rounded product is below the count.
                block[i] = values[last - (int) (block[i] * count)];
            }
        });
    }

    /** Inverts the tail by bisection. Whole counts give the draws of the sample that they count. */
    private static void sampleByWeight(Pipeline pipeline, double[] values, double[] weightsFrom) {
        double[] block = pipeline.block;
        pipeline.scalar((from, to) -> {
            for (int i = from; i < to; i++) {
                double above = block[i] * weightsFrom[0];
                int index = 0;
                for (int left = values.length; left > 1; left -= left / 2) {
                    index += weightsFrom[index + left / 2] > above ? left / 2 : 0;
                }
                block[i] = values[index];
            }
        });
    }
}
