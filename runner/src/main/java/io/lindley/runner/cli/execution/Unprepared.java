package io.lindley.runner.cli.execution;

import io.lindley.engine.Monitor;

/** A job whose time limit ended while it was being prepared. It fails in its turn, so that the other jobs still run. */
public record Unprepared(String command, String reason) implements Task {
    RuntimeException failure() {
        return new IllegalStateException(reason);
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public int demand(Execution execution) {
        return 1;
    }

    @Override
    public Forecast forecast() {
        return new Forecast("", Double.NaN, Double.NaN, reason);
    }

    @Override
    public JobResult run(Execution execution, Monitor monitor) {
        throw failure();
    }
}
