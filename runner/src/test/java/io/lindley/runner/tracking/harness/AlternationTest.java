package io.lindley.runner.tracking.harness;

import static io.lindley.runner.tracking.JmhEntry.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.runner.tracking.JmhEntry;
import io.lindley.runner.tracking.analysis.Comparison;
import io.lindley.runner.tracking.analysis.Comparison.Verdict;
import io.lindley.runner.tracking.analysis.RegressionCheck;
import io.lindley.runner.tracking.harness.Revision.Case;
import io.lindley.runner.tracking.result.JmhJson;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlternationTest {
    private final List<String> order = new ArrayList<>();

    /** A revision on a machine that grows 2% slower with every fork. */
    private Revision revision(String name, double nanos, String... benchmarks) {
        return new Revision() {
            @Override
            public List<Case> cases() {
                return Stream.of(benchmarks)
                        .map(benchmark -> new Case(benchmark, Map.of()))
                        .toList();
            }

            @Override
            public Collection<Measurement> fork(Case which) {
                order.add(name);
                var entry = steady(which.benchmark(), nanos * Math.pow(1.02, order.size()), "ns/op");
                return JmhJson.parse(name, JmhEntry.text(List.of(entry)))
                        .measurements()
                        .values();
            }
        };
    }

    private List<Comparison> compare(Revision base, Revision candidate) throws IOException, InterruptedException {
        var measured = Alternation.run(base, candidate, 6, (done, doing) -> {});
        return new RegressionCheck(
                        new JmhRun("A", measured.base(), null, null),
                        new JmhRun("B", measured.candidate(), null, null),
                        0.05)
                .comparisons();
    }

    @Test
    void driftFallsOnBothSidesAlike() throws IOException, InterruptedException {
        List<Comparison> comparisons = compare(revision("A", 10, "a.B.c"), revision("B", 10, "a.B.c"));

        assertThat(String.join("", order)).isEqualTo("ABBAABBAABBA");
        assertThat(comparisons.get(0).speedup()).isCloseTo(1, within(0.001));
    }

    @Test
    void findsWhatSlowedWentOrCameAndSkipsBaselines() throws IOException, InterruptedException {
        List<Comparison> comparisons = compare(
                revision("A", 10, "a.B.c", "a.B.gone", "a.B.baseline"),
                revision("B", 13, "a.B.c", "a.B.added", "a.B.baseline"));

        assertThat(comparisons)
                .extracting(Comparison::verdict)
                .containsExactly(Verdict.REGRESSION, Verdict.MISSING, Verdict.NEW);
    }
}
