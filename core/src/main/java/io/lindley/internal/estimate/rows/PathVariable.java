package io.lindley.internal.estimate.rows;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.engine.Row;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value that each independent path gives once, such as its workload at some time: its moments, tails and quantiles.
 * Tails and quantiles come from the ordinary paths alone. So do the moments, unless big jobs are planted. Then each is a
 * ratio of weighted sums over groups of ordinary paths without a big job, and planted paths with one.
 *
 * @param <F> the question's formulas
 */
public final class PathVariable<F> {
    /** With fewer customers than this, an ordinary path on lanes costs far less than setting up a planted one. */
    private static final double SHORT_PATH = 32;

    private final Rows<F> rows;
    private final boolean planted;
    private final boolean grows;
    private final int[] series;
    private final double[] thresholds;
    private final int[] counters;
    private final int trials;
    private final int histogram;

    /** The group's weighted sums of powers, from k = 0. */
    private final double[] powers;

    private double[] raised = new double[LANES];
    private @Nullable Source mean;

    /** The rows of the moments that are series, and if those have controls, their sums by lane. */
    private final List<RowSpec<F>> ofSeries = new ArrayList<>();

    private double[][] laneSums = {};

    /** How the moments are estimated. */
    public enum Moments {
        PLAIN,
        /** With planted jobs, beyond whose last band the value stops growing. */
        PLANTED_BOUNDED,
        /** With planted jobs, beyond whose last band the value grows as a job's size does. */
        PLANTED_GROWING
    }

    /**
     * Takes its places in the tally.
     *
     * @param levels they ascend
     * @param conditional whether some paths give no value
     */
    public PathVariable(
            Rows<F> rows, int orders, Moments moments, double[] levels, boolean quantiles, boolean conditional) {
        this.rows = rows;
        planted = moments != Moments.PLAIN;
        grows = moments == Moments.PLANTED_GROWING;
        powers = new double[orders + 1];
        series = IntStream.generate(rows::newSeries).limit(planted ? 0 : orders).toArray();
        thresholds = levels.clone();
        counters = IntStream.generate(rows::newCounter).limit(levels.length).toArray();
        trials = conditional ? rows.newCounter() : -1;
        histogram = quantiles ? rows.newHistogram() : -1;
        rows.register(this);
    }

    public boolean isPlanted() {
        return planted;
    }

    /** Declares the row of the k-th moment. The first comes before any quantile. */
    public RowSpec<F> moment(Row row, int k) {
        RowSpec<F> spec = planted
                ? rows.mean(row, () -> powers[k], () -> powers[0])
                : rows.add(row, RowSpec.Kind.MEAN, new Source.Series(series[k - 1]))
                        .ofOrder(k);
        if (!planted) {
            ofSeries.add(spec);
        }
        mean = k == 1 ? spec.source : mean;
        return spec;
    }

    /** Puts the moments under controls, unless big jobs are planted. Every path must then give a value, at its lane. */
    public void controlBy(PathFolds folds) {
        laneSums = ofSeries.stream().map(folds::control).toArray(double[][]::new);
    }

    public RowSpec<F> tail(Row row, int level) {
        return rows.add(row, RowSpec.Kind.SHARE, new Source.Counts(counters[level], trials));
    }

    /** Declares the row of a quantile, of whole numbers or not. */
    public RowSpec<F> quantile(Row row, double p, boolean whole) {
        return rows.add(
                row, RowSpec.Kind.MEAN, new Source.OrderStatistic(histogram, p, whole, Objects.requireNonNull(mean)));
    }

    /** Tallies the powers of the first {@code count} values from an order on, unless the moments come from groups. */
    public void observeMoments(Tally tally, double[] values, int count, int lowest) {
        if (series.length > 1 && count > raised.length) {
            raised = new double[BLOCK];
        }
        double[] power = values;
        for (int k = 1; lowest <= series.length && k <= series.length; k++) {
            if (k > 1) {
                for (int i = 0; i < count; i++) {
                    raised[i] = power[i] * values[i];
                }
                power = raised;
            }
            if (k >= lowest) {
                observeSamples(tally, k, power, count);
            }
        }
    }

    /** Tallies unbiased samples of the k-th moment. */
    public void observeSamples(Tally tally, int k, double[] samples, int count) {
        tally.observe(series[k - 1], samples, count);
        if (laneSums.length > 0) {
            PathFolds.add(samples, count, laneSums[k - 1]);
        }
    }

    /** Tallies the first {@code count} values for the tails and the quantiles. */
    public void observeLaw(Tally tally, double[] values, int count) {
        for (int level = 0; level < counters.length; level++) {
            tally.add(counters[level], countAbove(values, count, thresholds[level]));
        }
        if (trials >= 0) {
            tally.add(trials, count);
        }
        for (int i = 0; histogram >= 0 && i < count; i++) {
            tally.histogram(histogram).add(values[i]);
        }
    }

    /** How many of the first values, none of which is negative, are above the level. */
    public static int countAbove(double[] values, int count, double level) {
        long bits = Double.doubleToRawLongBits(level);
        long above = 0;
        for (int i = 0; i < count; i++) {
            // Values that are not negative are ordered as their bits are, which spares a branch.
            above += (bits - Double.doubleToRawLongBits(values[i])) >>> 63;
        }
        return (int) above;
    }

    /** Adds to the group the ordinary paths in a range whose measure of their big jobs is within the threshold. */
    public void addOrdinary(double[] values, double[] measures, double threshold, int from, int to) {
        if (!planted) {
            return;
        }
        // Most questions stop at the mean, whose sums can then stay in registers.
        double count = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            if (measures[i] <= threshold && !Double.isNaN(values[i])) {
                count++;
                sum += values[i];
                double power = values[i];
                for (int k = 2; k < powers.length; k++) {
                    power *= values[i];
                    powers[k] += power;
                }
            }
        }
        powers[0] += count;
        if (powers.length > 1) {
            powers[1] += sum;
        }
    }

    /** Adds to the group a planted path, with its weights by growth. */
    public void addPlanted(double value, double[] weights) {
        double power = 1;
        for (int k = 0; planted && !Double.isNaN(value) && k < powers.length; k++) {
            powers[k] += weights[grows ? k : 0] * power;
            power *= value;
        }
    }

    /** Forgets the group's sums. */
    void clearGroup() {
        Arrays.fill(powers, 0);
    }

    /**
     * How many ordinary paths share their planted ones, in a chunk of the given size. It is a power of 2, and large enough for
     * the planted paths to cost little beside the others.
     *
     * @param cost the customers of a path
     */
    public static int groupSize(long replications, double cost, boolean onLanes) {
        long most = (long) (onLanes ? Math.max(512, 0x1p16 / cost) : Math.max(16, 0x1p11 / cost));
        return (int) Long.highestOneBit(Math.max(2, Math.min(replications / (onLanes ? 128 : 256), most)));
    }

    /** The paths of a chunk that has enough groups, if their cost allows it. It is never less than the usual chunk. */
    public static long chunkSize(long usual, double cost, boolean onLanes) {
        double onLanesWanted = cost < SHORT_PATH ? 0x1p23 / cost : Math.min(8192, 0x1p26 / cost);
        double wanted = onLanes ? onLanesWanted : Math.min(1024, 0x1p23 / cost);
        return Math.max(usual, LANES * (long) (wanted / LANES));
    }
}
