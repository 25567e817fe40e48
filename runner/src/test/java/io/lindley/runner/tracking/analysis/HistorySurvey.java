package io.lindley.runner.tracking.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Prints the error rates that the manual gives for {@code history}. It is no part of {@code mvn verify}.
 *
 * <pre>mvn -q -Dquick -pl runner -am test -Dtest=HistorySurvey -Dsurefire.failIfNoSpecifiedTests=false</pre>
 */
class HistorySurvey {
    private static final int RUNS = 40;
    private static final int HISTORIES = 1000;

    private final SplittableRandom random = new SplittableRandom(1);
    private double previous;

    private static boolean hasStep(ChangePoints found) {
        return !found.steps().isEmpty();
    }

    private static boolean hasDrift(ChangePoints found) {
        return !found.drifts().isEmpty();
    }

    private double correlated() {
        previous = 0.5 * previous + Math.sqrt(0.75) * random.nextGaussian();
        return previous;
    }

    /** The percentage of histories in which some series has the finding. The noise is scaled to 3%. */
    private double rate(
            String name, int series, IntToDoubleFunction level, DoubleSupplier noise, Predicate<ChangePoints> finding) {
        long hits = IntStream.range(0, HISTORIES)
                .filter(history -> Stream.generate(() -> {
                            double[] values = new double[RUNS];
                            Arrays.setAll(values, i -> level.applyAsDouble(i) * Math.exp(0.03 * noise.getAsDouble()));
                            return new ChangePoints(values, false, 0.05, Timeline.RISK / series);
                        })
                        .limit(series)
                        .anyMatch(finding))
                .count();
        double rate = 100.0 * hits / HISTORIES;
        System.out.println(name + ", " + series + " series: " + rate + "%");
        return rate;
    }

    @Test
    void falseAlarms() {
        Predicate<ChangePoints> any = found ->
                hasStep(found) || hasDrift(found) || found.lateSlowdown().isPresent();
        for (int series : List.of(1, 10)) {
            assertThat(rate("normal", series, i -> 1, random::nextGaussian, any))
                    .isLessThanOrEqualTo(1);
            rate("exponential", series, i -> 1, random::nextExponential, any);
            rate("correlated by 0.5", series, i -> 1, this::correlated, any);
        }
    }

    @Test
    void power() {
        IntToDoubleFunction step = i -> i < RUNS / 2 ? 1 : 1.1;
        IntToDoubleFunction drift = i -> Math.pow(1.004, i);

        assertThat(rate("step of 10% found", 1, step, random::nextGaussian, HistorySurvey::hasStep))
                .isGreaterThan(95);
        assertThat(rate("drift of 17% found", 1, drift, random::nextGaussian, HistorySurvey::hasDrift))
                .isGreaterThan(95);
        rate("drift of 17% blamed on a commit", 1, drift, random::nextGaussian, HistorySurvey::hasStep);
    }
}
