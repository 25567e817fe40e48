package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.EventEngine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sums over the values of one variable: their powers, how many are above each level, and perhaps their histogram. */
public final class Sample {
    /** The sum of the k-th powers, from k = 0, which is the count. */
    public final double[] powers;

    public final double[] above;
    public final double[] thresholds;
    public final @Nullable Percentiles percentiles;

    /** The levels ascend. A value that equals one but for rounding is not above it. */
    public Sample(int orders, double[] levels) {
        this(orders, levels, null);
    }

    Sample(int orders, double[] levels, @Nullable Percentiles percentiles) {
        this.percentiles = percentiles;
        powers = new double[orders + 1];
        above = new double[levels.length];
        thresholds = Arrays.stream(levels).map(Sample::threshold).toArray();
    }

    /** The least stay that is above the level by more than rounding. */
    public static double threshold(double level) {
        return Math.min(level * (1 + EventEngine.ROUNDING_OF_STAYS), Double.MAX_VALUE);
    }

    /** The same for a size or a residual, which does not carry the rounding of a clock. */
    public static double thresholdOfWork(double level) {
        return Math.min(level * (1 + EventEngine.TIE), Double.MAX_VALUE);
    }

    public void add(double value) {
        addPowers(value);
        countLevels(value);
        if (percentiles != null) {
            percentiles.add(value);
        }
    }

    /** Adds the first {@code count} values, none of which is negative. No loop here has a branch that depends on them. */
    public void addAll(double[] values, int count) {
        double sum = 0;
        double squares = 0;
        double cubes = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i];
            double square = values[i] * values[i];
            squares += square;
            cubes += square * values[i];
        }
        for (int k = 0; k < powers.length; k++) {
            powers[k] += switch (k) {
                case 0 -> count;
                case 1 -> sum;
                case 2 -> squares;
                case 3 -> cubes;
                default -> sumOfPowers(values, count, k);
            };
        }
        for (int level = 0; level < thresholds.length; level++) {
            long exceeding = 0;
            for (int i = 0; i < count; i++) {
                exceeding += Double.doubleToRawLongBits(thresholds[level] - values[i]) >>> 63;
            }
            above[level] += (double) exceeding;
            if (exceeding == 0) {
                break;
            }
        }
        for (int i = 0; percentiles != null && i < count; i++) {
            percentiles.add(values[i]);
        }
    }

    private static double sumOfPowers(double[] values, int count, int order) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double power = values[i];
            for (int k = 1; k < order; k++) {
                power *= values[i];
            }
            sum += power;
        }
        return sum;
    }

    public void addPowers(double value) {
        // The usual orders are spelt out, since a loop of three turns costs more than their sums.
        if (powers.length == 3) {
            powers[0]++;
            powers[1] += value;
            powers[2] += value * value;
            return;
        }
        double power = 1;
        for (int k = 0; k < powers.length; k++) {
            powers[k] += power;
            power *= value;
        }
    }

    public void countLevels(double value) {
        for (int level = 0; level < thresholds.length && value > thresholds[level]; level++) {
            above[level]++;
        }
    }

    public double count() {
        return powers[0];
    }

    /** Clears the sums. The percentiles are cleared by whoever reads them. */
    public void clear() {
        Arrays.fill(powers, 0);
        Arrays.fill(above, 0);
    }
}
