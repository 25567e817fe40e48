package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.model.QueueModel;
import io.lindley.study.Transient;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A small fixed part of the survey, and of the hard cases. */
class SurveyTest {
    /** The customers that a configuration may have here. */
    private static final double MOST_CUSTOMERS = 30_000;

    @Test
    void noRowOfTheSmallConfigurationsCoversUnderNinetyPercent() {
        List<Survey.Count> rows =
                Survey.draw(2, 12, configuration -> configuration.customers() <= MOST_CUSTOMERS).stream()
                        .flatMap(counts -> Survey.settle(counts, 0.9).stream())
                        .toList();

        assertThat(rows).filteredOn(row -> row.intervals > 0).hasSizeGreaterThan(50);
        assertThat(rows).filteredOn(row -> row.coverage() < 0.9).isEmpty();
    }

    /** Without the allowances for a short run, the worst of these moments cover 84% and 75% of the time. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"bounded-pareto(shape=1.9,min=0.3,max=100); 0.5", "weibull(shape=0.7,mean=1); 0.2"})
    void higherMomentsFromFewPathsAreCovered(String service, double load) {
        Transient study = Transient.of(
                        QueueModel.poisson(1, Laws.parse(service)).withLoad(load))
                .only(Transient.Quantity.WORKLOAD)
                .moments(3)
                .times(1000);
        List<Survey.Count> rows = Survey.withExactValues(Configurations.Configuration.of(study, 200));
        assertThat(Survey.runTo(rows, 400)).hasSize(3).allMatch(row -> row.intervals == 400 && row.coverage() >= 0.9);
    }

    static Stream<List<Survey.Count>> hardCases() {
        return Stream.of(
                HardCases.outlier(),
                HardCases.longestQueue(),
                HardCases.lateQueue(Budget.replications(128)),
                HardCases.headlineWait(Budget.replications(10_000)));
    }

    /** An interval that covers 95% of the time misses more than 7 of 40 seeds once in 1,400 tries. */
    @ParameterizedTest
    @MethodSource("hardCases")
    void aMeanThatRestsOnBigJobsIsCovered(List<Survey.Count> rows) {
        assertThat(Survey.runTo(rows, 40)).allMatch(row -> row.intervals == row.seeds && row.tooLow + row.tooHigh <= 7);
    }
}
