package io.lindley.runner.tracking.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;

/**
 * One series' result in one run.
 *
 * @param forks each fork's own result, where the file has them
 */
public record Measurement(Series series, Score score, Spread spread, Allocation allocation, List<Fork> forks) {
    /** The result of one JVM. */
    public record Fork(double nanos, Allocation allocation) {}

    public Measurement {
        spread = score.valueOrBound() > 0 && Double.isFinite(score.value()) ? spread : Spread.UNKNOWN;
    }

    /** Joins each series' results from several runs of the same code. */
    public static Map<Series, Measurement> pooled(Map<Series, List<Measurement>> parts) {
        Map<Series, Measurement> pooled = new LinkedHashMap<>();
        parts.forEach((series, runs) -> pooled.put(series, runs.size() == 1 ? runs.get(0) : pooled(runs)));
        return pooled;
    }

    private static Measurement pooled(List<Measurement> runs) {
        Measurement first = runs.get(0);
        ScoreUnit unit = first.unit();
        List<double[]> scores = new ArrayList<>();
        double rounding = 0;
        for (Measurement run : runs) {
            scores.add(run.samples().stream()
                    .mapToDouble(fork -> unit.fromNanosPerOperation(fork.nanos()))
                    .toArray());
            rounding = Math.max(
                    rounding, unit.fromNanosPerOperation(run.unit().toNanosPerOperation(run.score.rounding())));
        }
        List<Fork> forks = runs.stream().flatMap(run -> run.samples().stream()).toList();
        double mean =
                StatUtils.mean(scores.stream().flatMapToDouble(DoubleStream::of).toArray());
        List<Allocation> allocations = runs.stream()
                .map(Measurement::allocation)
                .filter(each -> !Double.isNaN(each.bytes()))
                .toList();
        return new Measurement(
                first.series,
                new Score(mean, rounding, unit),
                Spread.ofRuns(scores),
                Allocation.median(allocations),
                forks);
    }

    /** Its forks, or the whole result as one where the file does not tell them apart. */
    private List<Fork> samples() {
        return forks.size() > 1 ? forks : List.of(new Fork(nanos(), allocation));
    }

    /** Nanoseconds an operation, whatever the unit. */
    public double nanos() {
        return score.nanos();
    }

    public ScoreUnit unit() {
        return score.unit();
    }

    public double bytes() {
        return allocation.bytes();
    }
}
