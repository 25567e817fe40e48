package io.lindley.runner.tracking.analysis;

import io.lindley.base.text.Numbers;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.ScoreUnit;
import io.lindley.runner.tracking.result.Series;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Points out a series whose forks did not run the same machine code. The JIT compiler decides afresh in each JVM, and
 * may for example box vectors in one and not in the next. The mean of such forks describes none of them.
 */
public final class ForkDisagreement {
    /** On a shared machine, forks of the same code differ by up to about this factor. */
    private static final double FACTOR = 2;

    private ForkDisagreement() {}

    public static boolean in(Measurement measurement) {
        return inTime(measurement.forks()) || inBytes(measurement.forks());
    }

    /** One line for each such series, with its forks' figures. */
    public static List<String> warnings(JmhRun run, String ofWhichRun) {
        Function<Series, String> label = Series.labels(run.measurements().keySet());
        return run.measurements().values().stream()
                .filter(ForkDisagreement::in)
                .map(each -> label.apply(each.series()) + ": the forks" + ofWhichRun + " disagree, at " + figures(each))
                .toList();
    }

    private static String figures(Measurement measurement) {
        List<Measurement.Fork> forks = measurement.forks();
        ScoreUnit unit = measurement.unit();
        return list(forks, fork -> unit.fromNanosPerOperation(fork.nanos())) + " " + unit.text()
                + (inBytes(forks)
                        ? " and "
                                + list(
                                        forks,
                                        fork -> Math.rint(fork.allocation().bytes()))
                                + " B/op; only some of them allocate, as when the JIT compiler boxes vectors"
                        : "");
    }

    private static String list(List<Measurement.Fork> forks, ToDoubleFunction<Measurement.Fork> figure) {
        return forks.stream()
                .map(fork -> Numbers.text(figure.applyAsDouble(fork), 3))
                .collect(Collectors.joining(", "));
    }

    private static boolean inTime(List<Measurement.Fork> forks) {
        DoubleSummaryStatistics nanos =
                forks.stream().mapToDouble(Measurement.Fork::nanos).summaryStatistics();
        return nanos.getMax() > FACTOR * nanos.getMin();
    }

    private static boolean inBytes(List<Measurement.Fork> forks) {
        return forks.stream()
                .anyMatch(
                        one -> forks.stream().anyMatch(other -> one.allocation().farExceeds(other.allocation())));
    }
}
