package io.lindley.runner.trace;

import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.runner.describe.SortedValues;
import io.lindley.runner.output.Words;
import io.lindley.stats.Interval;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Which rows a replay reports. Waits and sojourns are those of the jobs that complete their service.
 *
 * @param probabilities of the quantiles
 * @param ofWaits whether the wait has quantiles too
 * @param levels of the tails and the service levels
 * @param losses whether to count those who are lost and those who abandon
 */
record ReplayFigures(DoubleList probabilities, boolean ofWaits, DoubleList levels, boolean losses) {
    List<Estimate> of(Replay replay) {
        List<Estimate> rows = new ArrayList<>(ofJobs(replay, job -> true));
        rows.add(figure(Row.of("queue_max"), replay.longestQueue()));
        rows.add(figure(
                Row.of("last_departure"),
                jobs(replay).mapToDouble(replay::departure).max().orElseThrow()));
        for (int index = 0; index < replay.setup.facility().classes(); index++) {
            int own = index;
            for (Estimate row : ofJobs(replay, job -> replay.jobs.classOf(job) == own)) {
                rows.add(figure(row.row().at("class", own + 1), row.value()));
            }
        }
        return rows;
    }

    /** The sojourns of the jobs that were served. */
    static double[] sojourns(Replay replay) {
        return served(replay, job -> true, replay.stays).toArray();
    }

    private List<Estimate> ofJobs(Replay replay, IntPredicate among) {
        List<Estimate> rows = new ArrayList<>();
        rows.add(figure(Row.of("customers"), (double) jobs(replay).filter(among).count()));
        if (losses) {
            for (Replay.Fate fate : List.of(Replay.Fate.LOST, Replay.Fate.ABANDONED)) {
                long count = jobs(replay)
                        .filter(among.and(job -> replay.fate(job) == fate))
                        .count();
                rows.add(figure(Row.of(Words.of(fate)), (double) count));
            }
        }
        addServiceLevels(rows, replay, among);

        boolean all = replay.setup.servesEveryone() && jobs(replay).allMatch(among);
        double[] sojourns =
                all ? replay.stays : served(replay, among, replay.stays).toArray();
        if (sojourns.length == 0) {
            return rows;
        }
        SortedValues sorted = new SortedValues(sojourns);
        rows.add(figure(Row.of("sojourn_mean"), sorted.mean()));
        rows.add(figure(Row.of("sojourn_max"), sorted.max()));
        addQuantiles(rows, "sojourn", sorted);
        addTails(rows, "sojourn", sojourns);
        if (replay.setup.facility().discipline().reportsWait()) {
            double[] waits =
                    all ? replay.waits : served(replay, among, replay.waits).toArray();
            DoubleSummaryStatistics summary = Arrays.stream(waits).summaryStatistics();
            rows.add(figure(Row.of("wait_mean"), summary.getAverage()));
            rows.add(figure(Row.of("wait_max"), summary.getMax()));
            if (ofWaits) {
                addQuantiles(rows, "wait", new SortedValues(waits));
            }
            addTails(rows, "wait", waits);
        }
        return rows;
    }

    /** The lost and those who give up count against a service level. */
    private void addServiceLevels(List<Estimate> rows, Replay replay, IntPredicate among) {
        long arrivals = levels.isEmpty() ? 0 : jobs(replay).filter(among).count();
        for (int i = 0; arrivals > 0 && i < levels.size(); i++) {
            double limit = Sample.threshold(levels.getDouble(i));
            long inTime = jobs(replay)
                    .filter(among.and(job -> replay.fate(job) == Replay.Fate.SERVED))
                    .filter(job -> replay.waits.length == 0 || replay.waits[job] <= limit)
                    .count();
            rows.add(figure(Row.of("service_level").at("x", levels.getDouble(i)), (double) inTime / arrivals));
        }
    }

    private void addQuantiles(List<Estimate> rows, String name, SortedValues values) {
        for (double p : probabilities) {
            rows.add(figure(Row.of(name + "_quantile").at("p", p), values.quantile(p)));
        }
    }

    private void addTails(List<Estimate> rows, String name, double[] values) {
        for (double level : levels) {
            long above = Arrays.stream(values)
                    .filter(value -> value > Sample.threshold(level))
                    .count();
            rows.add(figure(Row.of(name + "_tail").at("x", level), (double) above / values.length));
        }
    }

    private static IntStream jobs(Replay replay) {
        return IntStream.range(0, replay.stays.length);
    }

    private static DoubleStream served(Replay replay, IntPredicate among, double[] values) {
        return jobs(replay)
                .filter(among.and(job -> replay.fate(job) == Replay.Fate.SERVED))
                .mapToDouble(job -> values[job]);
    }

    /** A figure of this one trace, which has no sampling error to report. */
    private static Estimate figure(Row row, double value) {
        return new Estimate(row, Interval.point(value), Double.NaN, Double.NaN);
    }
}
