package io.lindley.spark;

import io.lindley.engine.Backend;
import io.lindley.runner.cli.execution.Machines;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;

/** A running Spark driver and its executors. */
final class SparkMachines implements Machines {
    private static final long PATIENCE_SECONDS = 15;

    private final JavaSparkContext context;
    private final Parcels parcels;

    /** Returns once an executor has run a task, so that no time limit is spent on Spark's start. */
    SparkMachines(JavaSparkContext context, Consumer<String> notes) {
        this.context = context;
        parcels = new Parcels(context);
        Future<?> trial = context.parallelize(List.of(0), 1).collectAsync();
        try {
            try {
                trial.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException slow) {
                notes.accept("waiting for Spark to grant an executor; does " + context.master()
                        + " have a worker with a free core and enough memory?");
                trial.get();
            }
        } catch (ExecutionException failure) {
            throw explained(failure);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for Spark");
        }
    }

    /** The cores of the executors that have joined so far. */
    @Override
    public int cores() {
        try {
            return context.defaultParallelism();
        } catch (IllegalStateException stopped) {
            return 1;
        }
    }

    @Override
    public Backend backend(int threads) {
        return new SparkBackend(context, parcels, this::cores);
    }

    /** A failed Spark job in one line: what its task threw, or else the first line of what Spark says. */
    static RuntimeException explained(Exception failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new IllegalStateException("on Spark: " + firstLine(cause), failure);
    }

    static String firstLine(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(failure.toString());
    }

    @Override
    public void close() {
        context.close();
    }
}
