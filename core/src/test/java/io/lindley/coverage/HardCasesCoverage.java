package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.Budget;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The hard cases over 400 seeds each, which takes some minutes.
 *
 * <pre>mvn -q -Dquick -pl core test -Dtest=HardCasesCoverage</pre>
 */
class HardCasesCoverage {
    static Stream<List<Survey.Count>> cases() {
        return Stream.of(
                HardCases.longestQueue(),
                HardCases.outlier(),
                HardCases.twoBigJobs(),
                HardCases.queueToLooseTarget(),
                HardCases.headlineWait(Budget.standard()),
                HardCases.lateQueue(Budget.standard()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyRunHasAnIntervalAndNinetyTwoPercentCover(List<Survey.Count> rows) {
        Survey.runTo(rows, 400).forEach(System.out::println);
        assertThat(rows).allMatch(row -> row.intervals == row.seeds && row.coverage() >= 0.92);
    }
}
