package io.lindley.coverage;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Runs each configuration over many seeds, and keeps for each row how often its 95% interval holds the true value, how
 * wide it is, and how often it is withheld. {@link Verdict} judges the three together.
 *
 * <p>A configuration starts with 100 seeds. While any of its rows is not yet clear of the bound, the seeds double, up
 * to 1,600. A row that truly covers 94% then fails a bound of 90% about once in a billion surveys.
 */
final class Survey {
    private static final int FIRST_SEEDS = 100;
    private static final int MOST_SEEDS = 1600;

    /** With intervals from fewer seeds than this, a row's misses are counted against this many. */
    private static final int FEWEST_INTERVALS = 50;

    /** What one row did. */
    static final class Count {
        final Configurations.Configuration configuration;
        final Row row;
        final double truth;
        final double tolerance;
        int seeds;
        int intervals;
        int tooLow;
        int tooHigh;
        final DoubleArrayList estimates = new DoubleArrayList();
        final DoubleArrayList widths = new DoubleArrayList();

        Count(Configurations.Configuration configuration, Row row, double truth, double tolerance) {
            this.configuration = configuration;
            this.row = row;
            this.truth = truth;
            this.tolerance = tolerance;
        }

        void add(Interval interval) {
            seeds++;
            if (Double.isFinite(interval.estimate())) {
                estimates.add(interval.estimate());
            }
            if (interval.isBounded()) {
                intervals++;
                widths.add(interval.high() - interval.low());
                tooLow += interval.high() < truth - tolerance ? 1 : 0;
                tooHigh += interval.low() > truth + tolerance ? 1 : 0;
            }
        }

        /**
         * The median width over 3.92 standard deviations of the estimates. It is NaN if half the seeds have no interval,
         * or share one estimate: the scatter of a row that mostly has no hits says nothing of what it warrants.
         */
        double relativeWidth() {
            double median = new Median().evaluate(estimates.toDoubleArray());
            if (2 * intervals < seeds
                    || 2
                                    * estimates
                                            .doubleStream()
                                            .filter(value -> value == median)
                                            .count()
                            >= seeds) {
                return Double.NaN;
            }
            return new Median().evaluate(widths.toDoubleArray())
                    / (3.92 * Math.sqrt(StatUtils.variance(estimates.toDoubleArray())));
        }

        /** Of the intervals that were given. Those withheld are counted apart. */
        double coverage() {
            return 1 - (double) (tooLow + tooHigh) / Math.max(intervals, FEWEST_INTERVALS);
        }

        /** Whether the coverage is at least half a standard error above the bound. */
        boolean isClearOf(double bound) {
            return intervals == 0 || coverage() >= bound + 0.5 * Math.sqrt(bound * (1 - bound) / intervals);
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%.1f%% (%d low, %d high; %d intervals in %d seeds; mean/truth %.3f, width/scatter %.2f) %s = %.6g: %s",
                    100 * coverage(),
                    tooLow,
                    tooHigh,
                    intervals,
                    seeds,
                    estimates.doubleStream().sum() / estimates.size() / truth,
                    relativeWidth(),
                    row,
                    truth,
                    configuration);
        }
    }

    private Survey() {}

    /**
     * The first configurations of a seed, each with its counts yet to be made. A row with no exact value is judged only
     * by its width and by being withheld, and an infinite one not at all.
     *
     * @param mostCustomers a configuration is passed over if its budget or a trial run has more customers
     */
    static List<List<Count>> draw(long seed, int size, double mostCustomers) {
        return draw(new Configurations(seed)::next, size, mostCustomers);
    }

    static List<List<Count>> draw(Supplier<Configurations.Configuration> source, int size, double mostCustomers) {
        List<List<Count>> all = new ArrayList<>();
        while (all.size() < size) {
            Configurations.Configuration next = Configurations.meaningful(source);
            if (next.customers() > mostCustomers) {
                continue;
            }
            Report trial = Engine.local().seed(0).run(next.study(), next.budget());
            List<Count> counts = trial.estimates().stream()
                    .filter(row -> !Double.isInfinite(row.value()))
                    .filter(row -> row.interval().relativeError() != 0)
                    .map(row -> new Count(next, row.row(), row.exact(), 1e-6 * Math.abs(row.exact()) + 1e-300))
                    .toList();
            if (trial.customers() <= mostCustomers && !counts.isEmpty()) {
                all.add(counts);
            }
        }
        return all;
    }

    static List<Count> withExactValues(Configurations.Configuration configuration) {
        return Engine.local().run(configuration.study(), Budget.replications(1)).estimates().stream()
                .filter(row -> Double.isFinite(row.exact()))
                .map(row -> new Count(configuration, row.row(), row.exact(), 1e-6 * Math.abs(row.exact()) + 1e-300))
                .toList();
    }

    /** Adds seeds until every row of one configuration is clear of the bound, or the seeds are used up. */
    static List<Count> settle(List<Count> counts, double bound) {
        for (int seeds = FIRST_SEEDS; seeds <= MOST_SEEDS; seeds *= 2) {
            runTo(counts, seeds);
            if (counts.stream().allMatch(count -> count.isClearOf(bound))) {
                break;
            }
        }
        return counts;
    }

    /** Runs the seeds of one configuration on to this many. */
    static List<Count> runTo(List<Count> counts, int seeds) {
        Configurations.Configuration configuration = counts.get(0).configuration;
        Engine engine = Engine.local().threads(1).exactValues(false);
        IntStream.rangeClosed(counts.get(0).seeds + 1, seeds)
                .parallel()
                .mapToObj(seed -> engine.seed(seed).run(configuration.study(), configuration.budget()))
                .forEachOrdered(report -> counts.forEach(
                        count -> count.add(report.estimate(count.row).interval())));
        return counts;
    }
}
