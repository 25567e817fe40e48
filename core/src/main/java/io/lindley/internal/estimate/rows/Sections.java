package io.lindley.internal.estimate.rows;

import io.lindley.engine.Row;
import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.stats.Histogram;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The errors of a question's rows in the independent sections of a chunk. A row's error is, to first order, the sum over
 * the sections of a residual: Y - rT for a ratio r, and for a quantile the excess of values above it, over the density
 * (Bahadur 1966). Two questions whose sections had the same random numbers can then be compared section by section.
 */
public final class Sections {
    /** A quantile's density is measured between the tails that are this share above and below its own. */
    private static final double DENSITY_SPAN = 1.0 / 3;

    /** What the residuals need of one tally: by row its totals, and by number its histograms. */
    public static final class Reading {
        private final double[][] totals;
        private final Tail[] tails;

        private Reading(double[][] totals, Tail[] tails) {
            this.totals = totals;
            this.tails = tails;
        }
    }

    /** A histogram's occupied buckets, and the weight in each and those above it. */
    private static final class Tail {
        final int[] buckets;
        final double[] from;

        Tail(Histogram histogram) {
            buckets = histogram.buckets();
            from = new double[buckets.length + 1];
            for (int i = buckets.length - 1; i >= 0; i--) {
                from[i] = from[i + 1] + histogram.weight(buckets[i]);
            }
        }

        /** The place of the highest bucket that has more than this share in it and above it. */
        int place(double share) {
            int i = buckets.length - 1;
            while (i > 0 && from[i] <= share * from[0]) {
                i--;
            }
            return i;
        }

        /** The weight in this bucket and those above it. */
        double fromBucket(int bucket) {
            int i = Arrays.binarySearch(buckets, bucket);
            return from[i < 0 ? -i - 1 : i];
        }
    }

    /** @param smooth whether the estimate is interpolated within its bucket */
    private record Quantile(int histogram, double p, IntToDoubleFunction edge, boolean smooth) {}

    private final List<? extends RowSpec<?>> specs;
    private final int histograms;

    public Sections(Rows<?> rows) {
        specs = rows.specs();
        histograms = rows.histogramCount();
    }

    /** The rows, in the order by which the other methods number them. */
    public List<Row> rows() {
        return specs.stream().map(spec -> spec.row).toList();
    }

    private Source sourceOf(int row) {
        RowSpec<?> spec = specs.get(row);
        return spec.byLittle == null ? spec.source : spec.byLittle;
    }

    private @Nullable Quantile quantileOf(int row) {
        if (sourceOf(row) instanceof Source.Percentile percentile) {
            PercentileSums sums = percentile.sums();
            return new Quantile(
                    sums.histogram,
                    percentile.p(),
                    bucket -> Percentiles.edge(bucket, sums.percentiles.offset),
                    !sums.atoms);
        }
        return sourceOf(row) instanceof Source.OrderStatistic order
                ? new Quantile(order.histogram(), order.p(), Histogram::edge, false)
                : null;
    }

    public Reading read(Tally tally) {
        double[][] totals = new double[specs.size()][];
        Arrays.setAll(totals, row -> totals(sourceOf(row), tally));
        Tail[] tails = new Tail[histograms];
        Arrays.setAll(tails, index -> new Tail(tally.histogram(index)));
        return new Reading(totals, tails);
    }

    /** The last total is the weight. A quantile has none. */
    private static double[] totals(Source source, Tally tally) {
        if (source instanceof GroupedRatio ratio) {
            return IntStream.range(0, ratio.group.length)
                    .mapToDouble(i -> tally.sum(ratio.at + i))
                    .toArray();
        }
        if (source instanceof Source.Series series) {
            return new double[] {tally.mean(series.index()) * source.weight(tally), source.weight(tally)};
        }
        return source instanceof Source.Counts counts
                ? new double[] {tally.sum(counts.hits()), source.weight(tally)}
                : new double[0];
    }

    /**
     * By row and then section, the residuals about the chunk's own estimate. Their unit is the row's, times a replication,
     * so those of different chunks can be pooled. They are 0 where the chunk has nothing that bears on the row.
     */
    public double[][] residuals(List<Reading> sections, Tally chunk) {
        Reading whole = read(chunk);
        double[][] residuals = new double[specs.size()][];
        for (int row = 0; row < residuals.length; row++) {
            Quantile quantile = quantileOf(row);
            ToDoubleFunction<Reading> residual =
                    quantile == null ? ofRatio(row, whole, chunk) : ofQuantile(quantile, whole);
            residuals[row] = sections.stream()
                    .mapToDouble(section -> residual.applyAsDouble(section) * (double) chunk.replications())
                    .toArray();
        }
        return residuals;
    }

    private ToDoubleFunction<Reading> ofRatio(int row, Reading whole, Tally chunk) {
        double[] all = whole.totals[row];
        double weight = all[all.length - 1];
        if (!(weight > 0)) {
            return section -> 0;
        }
        double[] gradient = sourceOf(row) instanceof GroupedRatio ratio
                ? GroupSums.gradient(chunk, ratio.at, all.length)
                : new double[] {1, -all[0] / weight};
        return section -> {
            double sum = 0;
            for (int i = 0; i < gradient.length; i++) {
                sum += gradient[i] * section.totals[row][i];
            }
            return sum / weight;
        };
    }

    private static ToDoubleFunction<Reading> ofQuantile(Quantile quantile, Reading whole) {
        Tail all = whole.tails[quantile.histogram];
        if (!(all.from[0] > 0)) {
            return section -> 0;
        }
        double tail = 1 - quantile.p;
        double span = DENSITY_SPAN * Math.min(tail, quantile.p);
        double rise = quantile.edge.applyAsDouble(all.buckets[all.place(tail - span)])
                - quantile.edge.applyAsDouble(all.buckets[all.place(tail + span)]);
        int place = all.place(tail);
        int bucket = all.buckets[place];
        double share = all.from[place] / all.from[0];
        return section -> {
            Tail own = section.tails[quantile.histogram];
            return (own.fromBucket(bucket) - share * own.from[0]) / all.from[0] * rise / (2 * span);
        };
    }

    /**
     * The longest step that a quantile's estimate can take within its interval, as from one whole number to the next. No
     * residual shows such a step. It is 0 for any other row.
     */
    public double resolution(int row, Reading run, Interval interval) {
        Quantile quantile = quantileOf(row);
        if (quantile == null) {
            return 0;
        }
        int[] buckets = run.tails[quantile.histogram].buckets;
        double longest = 0;
        for (int i = 1; i < buckets.length; i++) {
            double below = quantile.edge.applyAsDouble(buckets[i - 1] + (quantile.smooth ? 1 : 0));
            double above = quantile.edge.applyAsDouble(buckets[i]);
            if (above > interval.low() && above <= interval.high()) {
                longest = Math.max(longest, above - below);
            }
        }
        return longest;
    }
}
