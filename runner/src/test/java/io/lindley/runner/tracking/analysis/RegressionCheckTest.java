package io.lindley.runner.tracking.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.runner.tracking.JmhEntry;
import io.lindley.runner.tracking.analysis.Comparison.Verdict;
import io.lindley.runner.tracking.result.Allocation;
import io.lindley.runner.tracking.result.JmhJson;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.Score;
import io.lindley.runner.tracking.result.ScoreUnit;
import io.lindley.runner.tracking.result.Series;
import io.lindley.runner.tracking.result.Spread;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Error rates on simulated suites. Unless a test says otherwise, they have 100 benchmarks of five forks. */
class RegressionCheckTest {
    private static final int SIZE = 100;

    private final SplittableRandom random = new SplittableRandom(5);

    private JmhRun suite(IntToDoubleFunction nanos, IntToDoubleFunction scatter) {
        List<JmhEntry> entries = IntStream.range(0, SIZE)
                .mapToObj(i -> JmhEntry.noisy("a.B.m" + i, nanos.applyAsDouble(i), scatter.applyAsDouble(i), random))
                .toList();
        return JmhJson.parse("suite", JmhEntry.text(entries));
    }

    private RegressionCheck check(IntToDoubleFunction slowdown, IntToDoubleFunction scatter) {
        return new RegressionCheck(
                suite(i -> 100, scatter), suite(i -> 100 * slowdown.applyAsDouble(i), scatter), 0.05);
    }

    /** Forks that scatter normally, each of iterations that scatter by 0.5%, as JSON or CSV would give them. */
    private JmhRun sameCode(int series, int forks, int iterations, IntToDoubleFunction scatter, boolean csv) {
        Map<Series, Measurement> all = new LinkedHashMap<>();
        ScoreUnit unit = new ScoreUnit("ns/op", 1, false);
        for (int i = 0; i < series; i++) {
            List<double[]> scores = new ArrayList<>();
            for (int fork = 0; fork < forks; fork++) {
                double level = Math.exp(scatter.applyAsDouble(i) * random.nextGaussian());
                scores.add(DoubleStream.generate(() -> level * (1 + 0.005 * random.nextGaussian()))
                        .limit(iterations)
                        .toArray());
            }
            double[] pooled = scores.stream().flatMapToDouble(DoubleStream::of).toArray();
            double mean = StatUtils.mean(pooled);
            Spread spread = pooled.length < 3
                    ? Spread.UNKNOWN
                    : csv ? Spread.ofSummary(mean, jmhError(pooled), pooled.length) : Spread.of(scores);
            var name = new Series("a.B.m" + i, Map.of(), "avgt", 1);
            all.put(name, new Measurement(name, new Score(mean, 0, unit), spread, new Allocation(0, 0), List.of()));
        }
        return new JmhRun("suite", all, null, null);
    }

    private static double jmhError(double[] samples) {
        return new TDistribution(samples.length - 1).inverseCumulativeProbability(0.9995)
                * Math.sqrt(StatUtils.variance(samples) / samples.length);
    }

    /** At a true rate of 1%, 20 or more failures in 1,000 checks would be a 0.3% event. */
    @ParameterizedTest
    @CsvSource({
        "1,5,5,0.1,false",
        "1,3,3,0.1,false",
        "1,2,5,0.04,false",
        "1,1,5,0.04,false",
        "1,1,2,0.1,false",
        "12,5,5,0.04,false",
        "1,5,5,0.1,true",
        "1,3,3,0.1,true",
        "1,3,5,0.1,true",
        "1,1,10,0.04,true",
        "12,1,5,0.06,false"
    })
    void theSameCodeFailsOneCheckInAHundredAtMost(int series, int forks, int iterations, double scatter, boolean csv) {
        assertThat(failures(1000, () -> sameCode(series, forks, iterations, i -> scatter, csv)))
                .isLessThan(20);
    }

    /** At a true rate of 1%, 5 or more failures in 100 checks would be a 0.3% event. */
    @Test
    void aFewFarNoisierSeriesRaiseNoAlarmAmongQuietOnes() {
        assertThat(failures(100, () -> sameCode(SIZE, 5, 5, i -> i % 20 == 0 ? 0.2 : 0.02, false)))
                .isLessThan(5);
    }

    /** Runs of one series whose forks differ by 3%, on a machine whose speed differs by this share between runs. */
    private JmhRun pooled(int runs, int forks, double machineScatter) {
        List<Measurement> parts = new ArrayList<>();
        var series = new Series("a.B.c", Map.of(), "avgt", 1);
        for (int run = 0; run < runs; run++) {
            double level = Math.exp(machineScatter * random.nextGaussian());
            double[] nanos = DoubleStream.generate(() -> level * Math.exp(0.03 * random.nextGaussian()))
                    .limit(forks)
                    .toArray();
            var none = new Allocation(0, 0);
            parts.add(new Measurement(
                    series,
                    new Score(StatUtils.mean(nanos), 0, new ScoreUnit("ns/op", 1, false)),
                    Spread.of(Spread.Basis.FORKS, nanos),
                    none,
                    DoubleStream.of(nanos)
                            .mapToObj(each -> new Measurement.Fork(each, none))
                            .toList()));
        }
        return new JmhRun("folder", Measurement.pooled(Map.of(series, parts)), null, null);
    }

    /** With every fork counted as independent, the last two would fail several checks in 100. */
    @ParameterizedTest
    @CsvSource({"6,1,0.1", "3,3,0", "4,3,0.05", "3,5,0.1"})
    void pooledRunsOfTheSameCodeFailOneCheckInAHundredAtMost(int runs, int forks, double machineScatter) {
        assertThat(failures(1000, () -> pooled(runs, forks, machineScatter))).isLessThan(20);
    }

    private static long failures(int checks, Supplier<JmhRun> run) {
        return IntStream.range(0, checks)
                .filter(check ->
                        new RegressionCheck(run.get(), run.get(), 0.05).gate(false) == RegressionCheck.Gate.FAILED)
                .count();
    }

    @Test
    void loneForksThatAgreeAcrossAQuietSuiteProveASlowdownOfAnEighthInHalfOfIt() {
        IntFunction<JmhRun> run = slowed -> JmhJson.parse(
                "suite",
                JmhEntry.text(IntStream.range(0, 24)
                        .mapToObj(i -> {
                            double level = (i < slowed ? 1.125 : 1) * Math.exp(0.005 * random.nextGaussian());
                            return JmhEntry.of(
                                    "a.B.m" + i, "ns/op", new double[] {level * 0.999, level, level * 1.001});
                        })
                        .toList()));

        assertThat(new RegressionCheck(run.apply(0), run.apply(12), 0.05).count(Verdict.REGRESSION))
                .isEqualTo(12);
    }

    @Test
    void catchesNineInTenSlowdownsOfAFifth() {
        assertThat(check(i -> 1.2, i -> 0.04).count(Verdict.REGRESSION)).isGreaterThanOrEqualTo(90);
    }

    @Test
    void catchesThemAsWellAmongBenchmarksThatDidNotChange() {
        long caught = IntStream.range(0, 20)
                .mapToLong(trial -> check(i -> i < 5 ? 1.2 : 1, i -> 0.04).comparisons().subList(0, 5).stream()
                        .filter(each -> each.verdict() == Verdict.REGRESSION)
                        .count())
                .sum();

        assertThat(caught).isGreaterThanOrEqualTo(90);
    }

    @Test
    void oneSeriesGetsWelchsInterval() {
        // Both sides have a relative variance of 0.01 and 3 forks, so the half-width is t(4) sqrt(0.02 / 3).
        var spread = Spread.of(Spread.Basis.FORKS, new double[] {9, 10, 11});

        assertThat(Noise.of(spread, spread).halfWidth(0.05)).isCloseTo(2.776445 * Math.sqrt(0.02 / 3), within(1e-6));
    }
}
