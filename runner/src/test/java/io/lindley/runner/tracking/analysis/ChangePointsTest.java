package io.lindley.runner.tracking.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.runner.tracking.analysis.ChangePoints.Change;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test simulates 200 histories, with 2% noise unless it says otherwise, at the risk that a suite of ten series leaves to each. */
class ChangePointsTest {
    private final SplittableRandom random = new SplittableRandom(11);

    private List<ChangePoints> histories(int runs, double noise, double threshold, IntToDoubleFunction level) {
        return Stream.generate(() -> IntStream.range(0, runs)
                        .mapToDouble(i -> level.applyAsDouble(i) * Math.exp(noise * random.nextGaussian()))
                        .toArray())
                .limit(200)
                .map(values -> new ChangePoints(values, false, threshold, Timeline.RISK / 10, Wander.NONE))
                .toList();
    }

    private List<List<Integer>> found(int runs, IntToDoubleFunction level) {
        return histories(runs, 0.02, 0.05, level).stream()
                .map(history -> history.steps().stream().map(Change::index).toList())
                .toList();
    }

    private static void assertOneDrift(ChangePoints history, double factor) {
        assertThat(history.drifts())
                .singleElement()
                .satisfies(drift -> assertThat(drift.after() / drift.before()).isCloseTo(factor, withinPercentage(7)));
    }

    @ParameterizedTest
    @CsvSource({
        "1.004,0,39,0.02",
        "1.01,0,39,0.02",
        "0.99,0,39,0.02",
        "1.01,20,39,0.02",
        "1.03,30,39,0.003",
        "1.02,10,25,0.01"
    })
    void aSlopeIsOneDriftAndBlamesNoCommit(double growth, int from, int to, double noise) {
        assertThat(histories(40, noise, 0.1, i -> Math.pow(growth, Math.max(from, Math.min(i, to)) - from)))
                .allSatisfy(history -> {
                    assertThat(history.steps()).isEmpty();
                    assertOneDrift(history, Math.pow(growth, to - from));
                });
    }

    @Test
    void stepsThatEachPassTheThresholdAddUpToADrift() {
        assertThat(histories(40, 0.005, 0.1, i -> Math.pow(1.04, Math.floor(i / 8.0))))
                .allSatisfy(history -> {
                    assertThat(history.steps()).isEmpty();
                    assertOneDrift(history, Math.pow(1.04, 4));
                });
    }

    @Test
    void aStepInsideADriftIsNamedAndLeftOutOfIt() {
        assertThat(histories(40, 0.01, 0.1, i -> Math.pow(1.005, i) * (i < 20 ? 1 : 0.7)))
                .allSatisfy(history -> {
                    assertThat(history.steps()).extracting(Change::index).containsExactly(20);
                    assertOneDrift(history, Math.pow(1.005, 39));
                });
    }

    @ParameterizedTest
    @CsvSource({"40,2,1.6,1", "40,1,1.6,1", "40,2,1.25,1", "6,2,1.6,1", "40,2,1.6,1.01"})
    void slowLastRunsGetAWarningAndAreNoStep(int runs, int slow, double factor, double growth) {
        assertThat(histories(runs, 0.01, 0.1, i -> Math.pow(growth, i) * (i < runs - slow ? 1 : factor)))
                .allSatisfy(history -> {
                    assertThat(history.steps()).isEmpty();
                    assertThat(history.lateSlowdown().map(Change::index)).contains(runs - slow);
                });
    }

    @Test
    void aLevelOfFourRunsAtTheEndIsAStepAndNoLateSlowdown() {
        assertThat(found(8, i -> i < 4 ? 1 : 1.5))
                .filteredOn(List.of(4)::equals)
                .hasSizeGreaterThan(192);
    }

    @Test
    void findsAStepOfATenthAndNotTheSpikeBesideIt() {
        List<List<Integer>> found = found(30, i -> i == 7 ? 1.5 : i < 18 ? 1 : 1.1);

        assertThat(found)
                .allSatisfy(changes -> assertThat(changes).singleElement().matches(index -> Math.abs(index - 18) <= 2));
        assertThat(found).filteredOn(List.of(18)::equals).hasSizeGreaterThan(185);
    }

    @ParameterizedTest
    @CsvSource({"0,0,3", "15,15,1.1", "15,15,0.2", "29,29,1.5", "14,15,2", "28,29,2", "0,0,1"})
    void oneOrTwoRunsOutOfLineAreNoChange(int first, int last, double factor) {
        assertThat(found(30, i -> i >= first && i <= last ? factor : 1)).allMatch(List::isEmpty);
    }

    @ParameterizedTest
    @CsvSource({"1,100", "2,100", "2,1.5", "2,0.5", "3,100"})
    void findsAStepAmongTheFirstRuns(int index, double factor) {
        assertThat(found(12, i -> i < index ? 1 : factor))
                .filteredOn(List.of(index)::equals)
                .hasSizeGreaterThan(192);
    }

    /** At a true rate of 1%, 30 or more alarms in 2,000 histories would be a 2% event. */
    @ParameterizedTest
    @ValueSource(ints = {4, 8, 30})
    void noiseAloneRaisesAnAlarmInOneHistoryOfAHundredAtMost(int runs) {
        long alarms = Stream.generate(() -> random.doubles(runs)
                        .map(unused -> Math.exp(0.1 * random.nextGaussian()))
                        .toArray())
                .limit(2000)
                .map(values -> new ChangePoints(values, false, 0.05, Timeline.RISK, Wander.NONE))
                .filter(ChangePoints::hasFinding)
                .count();

        assertThat(alarms).isLessThan(30);
    }

    /** Taken for independent runs, these raise alarms in 3% and 13% of the histories. */
    @ParameterizedTest
    @CsvSource({"1,0.5,1000", "10,0.5,200"})
    void aMachineWhoseSpeedWandersRaisesNoMoreAlarms(int series, double correlation, int histories) {
        HistorySurvey survey = new HistorySurvey();

        assertThat(survey.rate(histories, series, 40, i -> 1, survey.correlated(correlation), ChangePoints::hasFinding))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void aStepIsFoundOnSuchAMachine() {
        HistorySurvey survey = new HistorySurvey();

        assertThat(survey.rate(200, 10, 40, i -> i < 20 ? 1 : 1.3, survey.correlated(0.5), HistorySurvey::hasStep))
                .isGreaterThan(95);
    }

    @Test
    void findsARegressionAndItsRepair() {
        assertThat(found(60, i -> i >= 25 && i < 31 ? 1.3 : 1)).containsOnly(List.of(25, 31));
    }

    /** In 0.2% of histories one of the three looks like a spike, and the step then takes a fourth run. */
    @Test
    void findsAStepThreeRunsAfterIt() {
        assertThat(found(30, i -> i >= 27 ? 1.3 : 1))
                .filteredOn(List.of(27)::equals)
                .hasSizeGreaterThan(195);
    }

    @Test
    void aSureStepBelowTheThresholdIsNoChange() {
        assertThat(found(200, i -> i < 100 ? 1 : 1.03)).allMatch(List::isEmpty);
    }

    @Test
    void anyPositiveValuesCanBeAnalysed() {
        for (int trial = 0; trial < 2000; trial++) {
            double[] values = random.ints(1 + trial % 14, 0, 2 + trial % 5)
                    .mapToDouble(power -> Math.pow(10, power))
                    .toArray();
            var history = new ChangePoints(values, trial % 3 == 0, 0, 0.5, Wander.NONE);

            assertThat(DoubleStream.of(history.trend())).hasSameSizeAs(values).allMatch(Double::isFinite);
            assertThat(history.drifts()).allMatch(drift -> drift.previous() < drift.index());
        }
    }

    @Test
    void givesTheLevelsOfNoiselessValues() {
        assertThat(new ChangePoints(new double[] {4, 4, 4, 2, 2, 2}, false, 0.05, 0.05, Wander.NONE).steps())
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.index()).isEqualTo(3);
                    assertThat(change.before()).isCloseTo(4, within(1e-12));
                    assertThat(change.after()).isCloseTo(2, within(1e-12));
                });
    }
}
