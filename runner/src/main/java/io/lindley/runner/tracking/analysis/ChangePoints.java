package io.lindley.runner.tracking.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * Finds where a series of positive values moved to a new level and stayed. On the logarithms, it sets aside spikes
 * that stand out from their neighbours, proposes cuts by optimal partitioning (Jackson and others 2005) with a squared
 * error cost, and then drops the weakest cut until every step that is left is both large and significant.
 *
 * <p>The first level is the exception to the rule that a level lasts three runs, since the history may have begun just
 * before its end.
 */
public final class ChangePoints {
    /** The runs that a level must last. */
    static final int SHORTEST = 3;

    /** The isolation, in standard deviations, past which a value is a spike. */
    private static final double SPIKE = 6;

    /** A normal pair's median absolute difference, in standard deviations. */
    private static final double MEDIAN_GAP = 0.9539;

    /**
     * A move from one level to the next.
     *
     * @param previous the index of the last value on the old level
     * @param index that of the first value on the new level
     * @param before with {@code after}, the geometric means of the two levels
     */
    public record Change(int previous, int index, double before, double after) {}

    /** The indices of the values that are no spikes. Bounds, sums and the length refer to these. */
    private final int[] kept;

    private final int length;
    private final double deviation;
    private final double[] sums;
    private final double[] squares;
    private final double origin;

    private ChangePoints(double[] values) {
        origin = values[0];
        double[] logs =
                Arrays.stream(values).map(value -> Math.log(value / origin)).toArray();
        double[] gaps = IntStream.range(1, logs.length)
                .mapToDouble(i -> Math.abs(logs[i] - logs[i - 1]))
                .toArray();
        double noise = Math.max(StatUtils.percentile(gaps, 50) / MEDIAN_GAP, 1e-4);
        deviation = noise;
        kept = IntStream.range(0, logs.length)
                .filter(i -> isolation(logs, i) <= SPIKE * noise)
                .toArray();
        length = kept.length;
        sums = new double[length + 1];
        squares = new double[length + 1];
        for (int i = 0; i < length; i++) {
            double value = logs[kept[i]];
            sums[i + 1] = sums[i] + value;
            squares[i + 1] = squares[i] + value * value;
        }
    }

    /** The distance to the second nearest of the four values around, which is small on any level of three runs. */
    private static double isolation(double[] values, int index) {
        int from = Math.max(0, Math.min(index - 2, values.length - 5));
        double[] distances = new double[Math.min(5, values.length)];
        Arrays.setAll(distances, i -> Math.abs(values[from + i] - values[index]));
        Arrays.sort(distances);
        return distances[2];
    }

    /**
     * @param higherIsBetter whether the values are rates and not times
     * @param threshold the smallest step that counts, as a fraction
     * @param risk the chance allowed of finding a change in normal noise
     */
    static List<Change> find(double[] values, boolean higherIsBetter, double threshold, double risk) {
        List<Change> changes =
                values.length < 2 * SHORTEST ? List.of() : new ChangePoints(values).changes(0, threshold, risk);
        if (!changes.isEmpty() && changes.get(0).index <= SHORTEST) {
            return changes;
        }
        for (int early = Math.min(SHORTEST - 1, values.length - SHORTEST); early > 0; early--) {
            double step = Math.log(values[early] / values[early - 1]);
            // A busy machine makes a run slow, never fast. So a lone first run counts only if the later ones are
            // slower.
            if (Math.abs(step) > Math.log1p(threshold) && (early > 1 || step < 0 == higherIsBetter)) {
                var later = new ChangePoints(Arrays.copyOfRange(values, early, values.length));
                Optional<Change> first = later.stepFrom(Arrays.copyOf(values, early), threshold, risk);
                if (first.isPresent()) {
                    return Stream.concat(first.stream(), later.changes(early, threshold, risk).stream())
                            .toList();
                }
            }
        }
        return changes;
    }

    /** The step to the first level from the values just before it, if each of them lies far off it on the same side. */
    private Optional<Change> stepFrom(double[] earlier, double threshold, double risk) {
        if (length < SHORTEST || kept[0] != 0) {
            return Optional.empty();
        }
        List<Integer> bounds = bounds(threshold, risk);
        int end = bounds.get(1);
        double level = origin * Math.exp(mean(0, end));
        double nearest = Math.max(Math.log(level / StatUtils.max(earlier)), Math.log(StatUtils.min(earlier) / level));
        double error = Math.sqrt(variance(bounds) * (1 + 1.0 / end));
        return nearest > Math.log1p(threshold) && nearest > critical(bounds, risk) * error
                ? Optional.of(new Change(earlier.length - 1, earlier.length, StatUtils.geometricMean(earlier), level))
                : Optional.empty();
    }

    /** @param offset the index of the first value in the whole series */
    private List<Change> changes(int offset, double threshold, double risk) {
        List<Integer> bounds = bounds(threshold, risk);
        return IntStream.range(1, bounds.size() - 1)
                .mapToObj(i -> new Change(
                        offset + kept[bounds.get(i) - 1],
                        offset + kept[bounds.get(i)],
                        origin * Math.exp(mean(bounds.get(i - 1), bounds.get(i))),
                        origin * Math.exp(mean(bounds.get(i), bounds.get(i + 1)))))
                .toList();
    }

    private List<Integer> bounds(double threshold, double risk) {
        List<Integer> bounds = partition();
        while (bounds.size() > 2) {
            int weakest = weakestFailing(bounds, threshold, risk);
            if (weakest < 0) {
                break;
            }
            bounds.remove(weakest);
        }
        return bounds;
    }

    /** The bounds of the levels, from 0 to the length. The penalty is Schwarz's, which errs towards too many. */
    private List<Integer> partition() {
        double penalty = 2 * Math.log(length) * deviation * deviation;
        double[] best = new double[length + 1];
        int[] lastCut = new int[length + 1];
        for (int to = SHORTEST; to <= length; to++) {
            best[to] = cost(0, to);
            for (int from = SHORTEST; from <= to - SHORTEST; from++) {
                double total = best[from] + penalty + cost(from, to);
                if (total < best[to]) {
                    best[to] = total;
                    lastCut[to] = from;
                }
            }
        }
        List<Integer> bounds = new ArrayList<>(List.of(length));
        while (bounds.get(0) > 0) {
            bounds.add(0, lastCut[bounds.get(0)]);
        }
        return bounds;
    }

    /** The position in the list of the least significant cut that fails either test, or -1. */
    private int weakestFailing(List<Integer> bounds, double threshold, double risk) {
        double variance = variance(bounds);
        double critical = critical(bounds, risk);
        int weakest = -1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < bounds.size() - 1; i++) {
            int from = bounds.get(i - 1);
            int cut = bounds.get(i);
            int to = bounds.get(i + 1);
            double sign = Math.signum(mean(cut, to) - mean(from, cut));
            double step = meanWithoutHighest(cut, to, sign) + meanWithoutHighest(from, cut, -sign);
            double t = step / Math.sqrt(variance * (1.0 / (cut - from) + 1.0 / (to - cut)));
            if ((t < critical || sign * (mean(cut, to) - mean(from, cut)) <= Math.log1p(threshold)) && t < smallest) {
                smallest = t;
                weakest = i;
            }
        }
        return weakest;
    }

    private int freedom(List<Integer> bounds) {
        return length - (bounds.size() - 1);
    }

    /** Of the values about their levels. */
    private double variance(List<Integer> bounds) {
        double residual = IntStream.range(1, bounds.size())
                .mapToDouble(i -> cost(bounds.get(i - 1), bounds.get(i)))
                .sum();
        return Math.max(residual / freedom(bounds), 1e-12);
    }

    /** The t statistic that a step must reach. A cut is chosen among all positions, so they share the risk. */
    private double critical(List<Integer> bounds, double risk) {
        return new TDistribution(freedom(bounds)).inverseCumulativeProbability(1 - risk / length / 2);
    }

    private double mean(int from, int to) {
        return (sums[to] - sums[from]) / (to - from);
    }

    /** Of the values times the sign. A step must stand without the one run on each side that favours it most. */
    private double meanWithoutHighest(int from, int to, double sign) {
        double highest = IntStream.range(from, to)
                .mapToDouble(i -> sign * mean(i, i + 1))
                .max()
                .orElseThrow();
        return (sign * (sums[to] - sums[from]) - highest) / (to - from - 1);
    }

    private double cost(int from, int to) {
        double sum = sums[to] - sums[from];
        return squares[to] - squares[from] - sum * sum / (to - from);
    }
}
