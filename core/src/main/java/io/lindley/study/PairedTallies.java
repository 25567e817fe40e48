package io.lindley.study;

import io.lindley.base.errors.RunStopped;
import io.lindley.engine.Findings;
import io.lindley.engine.Points;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.DifferenceSums;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sections;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.random.RandomStream;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The tally of {@link Differences}: that of each point, one after another, with the sums that compare it with the first.
 *
 * <p>A chunk is cut into independent sections. Every point runs each section as a small chunk of its own, from the same
 * counter of a paired stream. So a question needs no code of its own for its differences.
 */
final class PairedTallies {
    /** The sections of a chunk. A run of one chunk has only these to measure the gain from pairing by. */
    static final int SECTIONS = 32;

    private static final String UNMEASURED =
            "the run showed too little difference from the first point to measure what pairing gains, so the "
                    + "interval of the difference is as wide as for separate runs";

    /** One study, and its places in the tally. Its own sums are followed by its customers, and then its differences. */
    private static final class Point {
        final Study study;
        final Sections sections;
        final List<Row> rows;
        final int series;
        final int sums;
        final int histograms;
        final int firstSeries;
        final int firstSum;
        final int firstHistogram;

        Point(Study study, @Nullable Point before) {
            this.study = study;
            Rows<?> declared = Pairing.rows(study);
            Tally empty = declared.beginChunk();
            sections = new Sections(declared);
            rows = sections.rows();
            series = empty.seriesCount();
            sums = empty.sumCount();
            histograms = declared.histogramCount();
            firstSeries = before == null ? 0 : before.firstSeries + before.series;
            firstSum = before == null ? 0 : before.differenceAt(before.rows.size());
            firstHistogram = before == null ? 0 : before.firstHistogram + before.histograms;
        }

        int differenceAt(int row) {
            return firstSum + sums + 1 + DifferenceSums.SIZE * row;
        }

        void place(Tally own, Tally whole) {
            whole.place(own, firstSeries, firstSum, firstHistogram);
            whole.add(firstSum + sums, (double) own.customers());
            whole.addCustomers(own.customers());
        }

        Tally extract(Tally whole) {
            Tally own = new Tally(series, sums);
            whole.extract(own, firstSeries, firstSum, firstHistogram, histograms);
            own.addCustomers((long) whole.sum(firstSum + sums));
            return own;
        }
    }

    private final List<Point> points = new ArrayList<>();

    /** The number of each of the first point's rows. */
    private final Map<Row, Integer> firstRows = new HashMap<>();

    PairedTallies(List<Study> studies) {
        for (Study study : studies) {
            points.add(new Point(study, points.isEmpty() ? null : points.get(points.size() - 1)));
        }
        List<Row> rows = points.get(0).rows;
        IntStream.range(0, rows.size()).forEach(row -> firstRows.put(rows.get(row), row));
    }

    Study.Worker worker(RandomStream stream) {
        List<RandomStream> streams =
                points.stream().map(point -> stream.paired()).toList();
        List<Study.Worker> workers = IntStream.range(0, points.size())
                .mapToObj(index -> points.get(index).study.worker(streams.get(index)))
                .toList();
        Point last = points.get(points.size() - 1);
        return replications -> {
            long[] starts = LongStream.generate(() -> nextStart(stream))
                    .limit(Math.min(replications, SECTIONS))
                    .toArray();
            Tally whole = new Tally(last.firstSeries + last.series, last.differenceAt(last.rows.size()));
            double[][] first = run(0, workers.get(0), streams.get(0), starts, replications, whole);
            for (int index = 1; index < points.size(); index++) {
                Point point = points.get(index);
                double[][] own = run(index, workers.get(index), streams.get(index), starts, replications, whole);
                for (int row = 0; row < own.length; row++) {
                    Integer match = firstRows.get(point.rows.get(row));
                    if (match != null) {
                        new DifferenceSums(whole, point.differenceAt(row)).add(first[match], own[row]);
                    }
                }
            }
            return whole;
        };
    }

    /** A random counter for a paired stream to start from. Philox's kernel starts at even counters. */
    static long nextStart(RandomStream stream) {
        return stream.nextLong() & ~1L;
    }

    /** As in a chunk, the range is far more than these customers should need, and ends a path that runs away. */
    static void restart(RandomStream paired, long start, double customers) {
        paired.restart(start, (long) Math.max(0x1p33, 0x1p12 * customers));
    }

    /** Runs a point's sections into the whole tally, and returns their residuals. */
    private double[][] run(
            int index, Study.Worker worker, RandomStream stream, long[] starts, long replications, Tally whole) {
        Point point = points.get(index);
        Tally own = new Tally(point.series, point.sums);
        List<Sections.Reading> readings = new ArrayList<>();
        for (int section = 0; section < starts.length; section++) {
            long count = GroupedPaths.share(replications, starts.length, section);
            restart(stream, starts[section], (double) count * point.study.cost());
            Tally tally;
            try {
                tally = worker.run(count);
            } catch (RunStopped stopped) {
                throw new RunStopped("at point " + (index + 1) + " of " + points.size() + ", " + stopped.getMessage());
            }
            tally.addReplications(count);
            readings.add(point.sections.read(tally));
            own.merge(tally);
        }
        point.place(own, whole);
        return point.sections.residuals(readings, own);
    }

    void estimate(Tally whole, Findings findings) {
        Point first = points.get(0);
        Tally firstTally = first.extract(whole);
        Map<Row, Interval> baselines = Points.estimate(findings, first.study, firstTally);
        Sections.Reading firstRun = first.sections.read(firstTally);
        for (int index = 1; index < points.size(); index++) {
            Point point = points.get(index);
            Tally tally = point.extract(whole);
            Map<Row, Interval> intervals = Points.estimate(findings, point.study, tally);
            Sections.Reading run = point.sections.read(tally);
            boolean equal = point.study.identity().equals(first.study.identity());
            for (int number = 0; number < point.rows.size(); number++) {
                Row row = point.rows.get(number);
                Integer match = firstRows.get(row);
                if (match == null) {
                    continue;
                }
                Interval baseline = baselines.getOrDefault(row, Interval.UNKNOWN);
                Interval own = intervals.getOrDefault(row, Interval.UNKNOWN);
                DifferenceSums sums = new DifferenceSums(whole, point.differenceAt(number));
                double resolution = Math.max(
                        first.sections.resolution(match, firstRun, baseline),
                        point.sections.resolution(number, run, own));
                Interval difference = equal && Double.isFinite(own.estimate())
                        ? Interval.certain(0)
                        : sums.interval(baseline, own, resolution, findings.confidence());
                Points.addDifference(findings, index, row, difference);
                if (difference.high() > difference.low()
                        && baseline.stderr() > 0
                        && own.stderr() > 0
                        && !sums.measuresPairing()) {
                    Points.warn(findings, index, row, UNMEASURED);
                }
            }
        }
    }
}
