package io.lindley.runner.tracking.result;

import java.util.List;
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

    /** Joins runs of one fork each. */
    public static Measurement ofForks(List<Measurement> forks) {
        Measurement first = forks.get(0);
        double[] scores = forks.stream()
                .mapToDouble(fork -> first.unit().fromNanosPerOperation(fork.nanos()))
                .toArray();
        double[] bytes = forks.stream().mapToDouble(Measurement::bytes).toArray();
        return new Measurement(
                first.series,
                new Score(StatUtils.mean(scores), 0, first.unit()),
                Spread.of(Spread.Basis.FORKS, scores),
                new Allocation(StatUtils.percentile(bytes, 50), first.allocation.harnessBytes()),
                forks.stream()
                        .map(fork -> new Fork(fork.nanos(), fork.allocation))
                        .toList());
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
