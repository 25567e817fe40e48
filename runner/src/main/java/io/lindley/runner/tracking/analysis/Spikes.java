package io.lindley.runner.tracking.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** Finds the values of a series that stand out from their neighbours, alone or in pairs. */
final class Spikes {
    /** The isolation, in standard deviations, past which a value is a spike. */
    private static final double SPIKE = 6;

    /** A normal pair's median absolute difference, in standard deviations. */
    private static final double MEDIAN_GAP = 0.9539;

    private static final int WINDOW = 5;

    private final double[] values;
    private final double noise;

    Spikes(double[] values) {
        this.values = values;
        double[] gaps = IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .toArray();
        noise = Math.max(gaps.length == 0 ? 0 : StatUtils.percentile(gaps, 50) / MEDIAN_GAP, Trend.LEAST_NOISE);
    }

    /** A standard deviation of the values, which neither spikes nor steps move much. */
    double noise() {
        return noise;
    }

    /** The indices of the values that are no spikes. */
    int[] others() {
        int[] others = IntStream.range(0, values.length)
                .filter(i -> values.length < WINDOW || isolation(i) <= SPIKE * noise || isOnSlope(i))
                .toArray();
        // Where most values stand out, the estimate of the noise was too low.
        return 2 * others.length > values.length
                ? others
                : IntStream.range(0, values.length).toArray();
    }

    /** The distance to the second nearest of the four values around, which is small on any level of three runs. */
    private double isolation(int index) {
        int from = Math.max(0, Math.min(index - WINDOW / 2, values.length - WINDOW));
        double[] distances = new double[WINDOW];
        Arrays.setAll(distances, i -> Math.abs(values[from + i] - values[index]));
        Arrays.sort(distances);
        return distances[2];
    }

    /** The values on a steep ramp are all far apart, but every gap between them has the same sign. */
    private boolean isOnSlope(int index) {
        return IntStream.rangeClosed(Math.max(0, index - WINDOW + 1), Math.min(index, values.length - WINDOW))
                .anyMatch(from -> isSteep(from, 1) || isSteep(from, -1));
    }

    private boolean isSteep(int from, int sign) {
        return IntStream.range(from + 1, from + WINDOW)
                .allMatch(i -> sign * (values[i] - values[i - 1]) > SPIKE / 2 * noise);
    }
}
