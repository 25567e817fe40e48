package io.lindley.runner.tracking.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.runner.tracking.harness.Revision.Case;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What is read from JMH's list of benchmarks and from the system's list of processors. */
class ListingsTest {
    @Test
    void splitsJmhsListingIntoCases() {
        String listing = """
                Picked up JAVA_TOOL_OPTIONS: -Xss2m
                Benchmarks:\s
                a.B.plain
                a.B.laws
                  param "kernels" = {vector, scalar}
                  param "law" = {exp(rate=1), pareto(shape=2,mean=1)}
                """;

        assertThat(JmhJar.cases(listing))
                .containsExactly(
                        new Case("a.B.plain", Map.of()),
                        new Case("a.B.laws", Map.of("kernels", "vector")),
                        new Case("a.B.laws", Map.of("kernels", "scalar")));
    }

    @Test
    void namesTheProcessor() {
        assertThat(ThisMachine.cpuOf(List.of("cpu family\t: 26", "model\t\t: 2", "model name\t: Zen")))
                .contains("Zen (family 26, model 2)");
        assertThat(ThisMachine.cpuOf(List.of("CPU implementer\t: 0x41", "CPU part\t: 0xd0c")))
                .contains("implementer 0x41, part 0xd0c");
    }
}
