package io.lindley.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The time from typing a question to its answer: one process on two threads, with its start, its compilation and its exact
 * values. {@code lindley bench} names the launchers in the environment.
 */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class WholeProcess extends Suite {
    private static final String LOGNORMAL = " --service lognormal(sigma=1,mean=1)";
    private static final String PARETO = " --service pareto(shape=2.5,mean=1)";
    private static final String MEAN = " --of sojourn --moments 1";
    private static final String P99 = MEAN + " --quantiles 0.99";

    @Param({"p99", "p99-heavy", "p99-ps", "srpt", "shortest", "readme", "lifo", "solve"})
    public String question;

    private String launcher;
    private List<String> arguments;

    private String commandLine() {
        return switch (question) {
            case "p99" -> "stationary --load 0.8 --servers 8 --rel-error 0.1%" + LOGNORMAL + P99;
            case "p99-heavy" -> "stationary --load 0.95 --servers 8 --rel-error 0.5%" + LOGNORMAL + P99;
            case "p99-ps" -> "stationary --load 0.9 --discipline ps --rel-error 0.5% --no-exact" + LOGNORMAL + P99;
            case "srpt" -> "stationary --load 0.9 --discipline srpt --servers 4 --rel-error 0.2%" + LOGNORMAL + MEAN;
            case "shortest" ->
                "stationary --load 0.9 --dispatch shortest(d=2) --servers 16 --rel-error 0.2%" + LOGNORMAL + MEAN;
            case "readme" -> "transient --load 0.8 --discipline ps --times 100" + PARETO;
            case "lifo" -> "transient --load 0.8 --discipline lifo --times 1000 --moments 1 --rel-error 0.5%" + PARETO;
            case "solve" ->
                "stationary --arrivals exp(rate=10) --solve servers --target sojourn_quantile{p=0.99}<=8" + LOGNORMAL;
            default -> throw new IllegalArgumentException("there is no question " + question);
        };
    }

    /** A launcher builds its jars and its class archive when it first runs, which is not to be timed. */
    @Setup
    public void prepare(BenchmarkParams params) throws IOException, InterruptedException {
        String variable =
                params.getBenchmark().endsWith(".baseline") ? "LINDLEY_BENCH_BESIDE" : "LINDLEY_BENCH_LAUNCHER";
        String named = System.getenv(variable);
        if (named == null) {
            throw new IllegalStateException(variable + " must name a launcher");
        }
        launcher = named;
        arguments = new ArrayList<>(List.of((commandLine() + " --threads 2").split(" ")));
        if (System.getenv("LINDLEY_BENCH_SMOKE") == null) {
            launch(List.of("--version"));
        } else {
            arguments.addAll(List.of("--replications", "1000"));
        }
    }

    @Benchmark
    public String lindley() throws IOException, InterruptedException {
        return launch(arguments);
    }

    /** The build that {@code --beside} names. */
    @Benchmark
    public String baseline() throws IOException, InterruptedException {
        return launch(arguments);
    }

    private String launch(List<String> words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(words);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed:\n" + output);
            }
            return output;
        } finally {
            process.destroy();
        }
    }
}
