package io.lindley.runner.tracking.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Prints the error rates that the manual gives for {@code history}. It is no part of {@code mvn verify}.
 *
 * <pre>mvn -q -Dquick -pl runner -am test -Dtest=HistorySurvey -Dsurefire.failIfNoSpecifiedTests=false</pre>
 */
class HistorySurvey {
    private static final int HISTORIES = 2000;

    private final SplittableRandom random = new SplittableRandom(1);
    private double previous;

    static boolean hasStep(ChangePoints found) {
        return !found.steps().isEmpty();
    }

    private static boolean hasDrift(ChangePoints found) {
        return !found.drifts().isEmpty();
    }

    DoubleSupplier correlated(double correlation) {
        return () ->
                previous = correlation * previous + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    }

    /** The percentage of histories in which some series has the finding. The first follows the level, and the noise is 3%. */
    double rate(
            int histories,
            int series,
            int runs,
            IntToDoubleFunction level,
            DoubleSupplier noise,
            Predicate<ChangePoints> finding) {
        int hits = 0;
        for (int history = 0; history < histories; history++) {
            List<double[]> suite = IntStream.range(0, series)
                    .mapToObj(each -> IntStream.range(0, runs)
                            .mapToDouble(i ->
                                    (each == 0 ? level.applyAsDouble(i) : 1) * Math.exp(0.03 * noise.getAsDouble()))
                            .toArray())
                    .toList();
            List<ChangePoints> found = ChangePoints.together(
                    suite, (values, least) -> new ChangePoints(values, false, 0.05, Timeline.RISK / series, least));
            hits += found.stream().anyMatch(finding) ? 1 : 0;
        }
        return 100.0 * hits / histories;
    }

    private double alarms(String name, int series, int runs, DoubleSupplier noise) {
        double rate = rate(HISTORIES, series, runs, i -> 1, noise, ChangePoints::hasFinding);
        System.out.println(name + ", " + series + " series of " + runs + " runs: " + rate + "%");
        return rate;
    }

    private double found(
            String name, IntToDoubleFunction level, DoubleSupplier noise, Predicate<ChangePoints> finding) {
        double rate = rate(HISTORIES, 1, 40, level, noise, finding);
        System.out.println(name + ": " + rate + "%");
        return rate;
    }

    @Test
    void falseAlarms() {
        for (int series : List.of(1, 10)) {
            assertThat(alarms("normal", series, 40, random::nextGaussian)).isLessThanOrEqualTo(1);
            assertThat(alarms("correlated by 0.5", series, 40, correlated(0.5))).isLessThanOrEqualTo(1);
            alarms("exponential", series, 40, random::nextExponential);
            alarms("correlated by 0.8", series, 40, correlated(0.8));
            alarms("correlated by 0.5", series, 15, correlated(0.5));
        }
    }

    @Test
    void power() {
        IntToDoubleFunction step = i -> i < 20 ? 1 : 1.1;
        IntToDoubleFunction drift = i -> Math.pow(1.004, i);

        assertThat(found("step of 10%", step, random::nextGaussian, HistorySurvey::hasStep))
                .isGreaterThan(95);
        assertThat(found("drift of 17%", drift, random::nextGaussian, HistorySurvey::hasDrift))
                .isGreaterThan(95);
        found("drift of 17% blamed on a commit", drift, random::nextGaussian, HistorySurvey::hasStep);
        found("step of 10%, correlated by 0.5", step, correlated(0.5), HistorySurvey::hasStep);
        found("drift of 17%, correlated by 0.5", drift, correlated(0.5), HistorySurvey::hasDrift);
    }
}
