package io.lindley.runner.tracking.harness;

import io.lindley.runner.tracking.harness.Revision.Case;
import io.lindley.runner.tracking.result.Baselines;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Measures two revisions case by case, their forks in the order A B B A A B, so that a machine's drift falls on both
 * alike. Baselines are left out: their code is not lindley's.
 */
public record Alternation(Map<Series, Measurement> base, Map<Series, Measurement> candidate) {
    private static final class Side {
        private final Revision suite;
        private final List<Case> cases;
        private final Map<Series, List<Measurement>> forks = new LinkedHashMap<>();

        Side(Revision suite) throws IOException, InterruptedException {
            this.suite = suite;
            this.cases = suite.cases().stream()
                    .filter(each -> !Baselines.isBaseline(each.benchmark()))
                    .toList();
        }

        void fork(Case which) throws IOException, InterruptedException {
            if (cases.contains(which)) {
                for (Measurement measurement : suite.fork(which)) {
                    forks.computeIfAbsent(measurement.series(), series -> new ArrayList<>())
                            .add(measurement);
                }
            }
        }
    }

    public static Alternation run(
            Revision baseSuite, Revision candidateSuite, int forks, BiConsumer<Double, String> progress)
            throws IOException, InterruptedException {
        var base = new Side(baseSuite);
        var candidate = new Side(candidateSuite);
        Set<Case> cases = new LinkedHashSet<>(base.cases);
        cases.addAll(candidate.cases);
        int done = 0;
        for (Case which : cases) {
            progress.accept(
                    (double) done++ / cases.size(), which.benchmark().replaceFirst(".*\\.(?=\\w+\\.\\w+$)", ""));
            for (int round = 0; round < forks; round++) {
                for (Side side : round % 2 == 0 ? List.of(base, candidate) : List.of(candidate, base)) {
                    side.fork(which);
                }
            }
        }
        return new Alternation(Measurement.pooled(base.forks), Measurement.pooled(candidate.forks));
    }
}
