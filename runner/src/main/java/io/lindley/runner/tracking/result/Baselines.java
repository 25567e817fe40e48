package io.lindley.runner.tracking.result;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Pairs a series with the methods of its class that do the same work with other libraries. */
public final class Baselines {
    public static final String BASELINE = "baseline";
    public static final String SSJ = "ssj";

    private final Map<String, List<Measurement>> byBenchmark;

    public Baselines(JmhRun results) {
        byBenchmark = results.measurements().values().stream()
                .filter(each -> isBaseline(each.series().benchmark()))
                .collect(Collectors.groupingBy(each -> each.series().benchmark()));
    }

    public static boolean isBaseline(String benchmark) {
        return benchmark.endsWith("." + BASELINE) || benchmark.endsWith("." + SSJ);
    }

    /** The method's result under the same parameters. It need not have them all: a baseline has no kernels. */
    public Optional<Measurement> of(Series series, String method) {
        if (isBaseline(series.benchmark())) {
            return Optional.empty();
        }
        return byBenchmark.getOrDefault(series.workload() + "." + method, List.of()).stream()
                .filter(other -> other.series().mode().equals(series.mode())
                        && other.series().threads() == series.threads())
                .filter(other -> series.params()
                        .entrySet()
                        .containsAll(other.series().params().entrySet()))
                .max(Comparator.comparingInt(other -> other.series().params().size()));
    }
}
