package io.lindley.runner.tracking.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.runner.tracking.analysis.ChangePoints.Change;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test simulates 200 histories with 2% noise, at the risk that a suite of ten series leaves to each. */
class ChangePointsTest {
    private final SplittableRandom random = new SplittableRandom(11);

    private List<List<Integer>> found(int runs, IntToDoubleFunction level) {
        return Stream.generate(() -> IntStream.range(0, runs)
                        .mapToDouble(i -> level.applyAsDouble(i) * Math.exp(0.02 * random.nextGaussian()))
                        .toArray())
                .limit(200)
                .map(values -> ChangePoints.find(values, false, 0.05, Timeline.RISK / 10).stream()
                        .map(Change::index)
                        .toList())
                .toList();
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
                .filter(values ->
                        !ChangePoints.find(values, false, 0.05, Timeline.RISK).isEmpty())
                .count();

        assertThat(alarms).isLessThan(30);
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
    void givesTheLevelsOfNoiselessValues() {
        assertThat(ChangePoints.find(new double[] {4, 4, 4, 2, 2, 2}, false, 0.05, 0.05))
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.index()).isEqualTo(3);
                    assertThat(change.before()).isCloseTo(4, within(1e-12));
                    assertThat(change.after()).isCloseTo(2, within(1e-12));
                });
    }
}
