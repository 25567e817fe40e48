package io.lindley.coverage;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Counts how often each row's 95% interval holds its true value, over the seeds that give the row an interval.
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
        double sum;
        double widths;

        Count(Configurations.Configuration configuration, Row row, double truth, double tolerance) {
            this.configuration = configuration;
            this.row = row;
            this.truth = truth;
            this.tolerance = tolerance;
        }

        void add(Interval interval) {
            seeds++;
            sum += interval.estimate();
            if (interval.isBounded()) {
                intervals++;
                widths += (interval.high() - interval.low()) / 2;
                tooLow += interval.high() < truth - tolerance ? 1 : 0;
                tooHigh += interval.low() > truth + tolerance ? 1 : 0;
            }
        }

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
                    "%.1f%% (%d low, %d high; %d intervals in %d seeds; mean/truth %.3f, half-width %.3f) %s = %.6g: %s",
                    100 * coverage(),
                    tooLow,
                    tooHigh,
                    intervals,
                    seeds,
                    sum / seeds / truth,
                    widths / intervals / truth,
                    row,
                    truth,
                    configuration);
        }
    }

    private Survey() {}

    /** The first so many wanted configurations of a seed that have an exact value, each with its counts yet to be made. */
    static List<List<Count>> draw(long seed, int size, Predicate<Configurations.Configuration> wanted) {
        Configurations source = new Configurations(seed);
        List<List<Count>> all = new ArrayList<>();
        while (all.size() < size) {
            Configurations.Configuration next;
            try {
                next = source.next();
            } catch (IllegalArgumentException meaningless) {
                continue;
            }
            List<Count> counts = wanted.test(next) ? withExactValues(next) : List.of();
            if (!counts.isEmpty()) {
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
