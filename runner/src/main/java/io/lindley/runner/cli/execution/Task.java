package io.lindley.runner.cli.execution;

import io.lindley.engine.Monitor;

/** The work of one job, checked and ready to run: a question, a solve or a replay. */
public interface Task {
    /** The command that it comes from. */
    String command();

    /** The most local threads that it may use. */
    int threads();

    /** How many of the execution's cores it can keep busy. No other job starts while all are claimed. */
    int demand(Execution execution);

    /** What it would do on its own threads. */
    Forecast forecast();

    JobResult run(Execution execution, Monitor monitor);
}
