package io.lindley.runner.describe;

import io.lindley.runner.html.Curve;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/** The order statistics of at least one value. */
public final class SortedValues {
    private static final int CURVE_POINTS = 400;
    private static final int VALUES_A_BUCKET = 32;

    private final double[] values;

    public SortedValues(double[] unsorted) {
        values = sorted(unsorted);
    }

    /**
     * Deals the values into buckets by their leading bits, which ascend with a positive double, and sorts each bucket.
     * Ten million values take under half the time of one sort.
     */
    private static double[] sorted(double[] unsorted) {
        LongSummaryStatistics positive = Arrays.stream(unsorted)
                .filter(x -> x > 0)
                .mapToLong(Double::doubleToLongBits)
                .summaryStatistics();
        if (positive.getCount() == 0) {
            return Arrays.stream(unsorted).sorted().toArray();
        }
        int buckets = 1 + unsorted.length / VALUES_A_BUCKET;
        long least = positive.getMin();
        double width = (double) (positive.getMax() - least + 1) / buckets;
        DoubleToIntFunction bucket =
                x -> x <= 0 ? 0 : (int) Math.min(buckets - 1, (double) (Double.doubleToLongBits(x) - least) / width);
        int[] next = new int[buckets + 1];
        for (double x : unsorted) {
            next[bucket.applyAsInt(x) + 1]++;
        }
        for (int i = 1; i < buckets; i++) {
            next[i] += next[i - 1];
        }
        double[] dealt = new double[unsorted.length];
        for (double x : unsorted) {
            dealt[next[bucket.applyAsInt(x)]++] = x;
        }
        for (int i = 0; i < buckets; i++) {
            Arrays.sort(dealt, i == 0 ? 0 : next[i - 1], next[i]);
        }
        return dealt;
    }

    public double mean() {
        return Math.max(min(), Math.min(max(), Arrays.stream(values).sum() / values.length));
    }

    public double max() {
        return values[values.length - 1];
    }

    /** The smallest value with a share p or more of the values at or below it (type 1 of Hyndman and Fan, 1996). */
    public double quantile(double p) {
        // In decimal, since 0.07 * 100 is above 7 in binary.
        int rank = BigDecimal.valueOf(p)
                .multiply(BigDecimal.valueOf(values.length))
                .setScale(0, RoundingMode.CEILING)
                .intValue();
        return values[Math.max(rank, 1) - 1];
    }

    /** The share of the values above x, against x. */
    public Curve tailCurve(String name) {
        double[] x = landmarks();
        return Curve.steps(name, x, Arrays.stream(x).map(this::tail).toArray());
    }

    /** Distinct values that are evenly spread in rank, and ever closer towards the largest. */
    double[] landmarks() {
        return IntStream.rangeClosed(0, CURVE_POINTS)
                .flatMap(i -> {
                    double share = (double) i / CURVE_POINTS;
                    return IntStream.of((int) (share * (size() - 1)), size() - (int) StrictMath.pow(size(), share));
                })
                .mapToDouble(this::at)
                .sorted()
                .distinct()
                .toArray();
    }

    int size() {
        return values.length;
    }

    /** The value of this rank, from 0. */
    double at(int rank) {
        return values[rank];
    }

    double min() {
        return values[0];
    }

    /** The variance of a draw from the values, over the squared mean. */
    double scv() {
        double mean = mean();
        return Arrays.stream(values).map(x -> (x / mean - 1) * (x / mean - 1)).sum() / values.length;
    }

    double tail(double x) {
        return (double) (size() - countUpTo(x)) / size();
    }

    /** The values above x, in ascending order. */
    double[] above(double x) {
        return Arrays.copyOfRange(values, countUpTo(x), size());
    }

    int countUpTo(double x) {
        int index = Arrays.binarySearch(values, x);
        if (index < 0) {
            return -index - 1;
        }
        // Among ties the search may land anywhere, so step over them in halving strides.
        for (int stride = Integer.highestOneBit(size()); stride > 0; stride /= 2) {
            index += stride < size() - index && values[index + stride] == x ? stride : 0;
        }
        return index + 1;
    }
}
