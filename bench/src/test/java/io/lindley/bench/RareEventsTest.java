package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.Report;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RareEventsTest {
    @ParameterizedTest
    @CsvSource({
        "sojourn@1e-6, tilting",
        "loss@1e-15, ladder",
        "lifo@1e-15, largest-job",
        "renewal-wait@1e-6, steering",
        "workload@1e-15, splitting",
        "servers-busy-period@1e-6, splitting",
        "pareto-wait@1e-15, asmussen-kroese",
        "first-departure@1e-15, conditioning"
    })
    void aQuestionHasItsMethodAndItsProbability(String question, String method) {
        RareEvents benchmark = new RareEvents();
        benchmark.question = question;
        Report report = benchmark.lindley();
        double probability = Double.parseDouble(question.substring(question.indexOf('@') + 1));
        assertThat(report.study().details()).containsEntry("method", method);
        assertThat(report.estimates().get(0).value()).isBetween(probability / 3, probability * 3);
    }
}
