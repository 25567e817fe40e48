package io.lindley.runner.cli.execution;

/** What became of a job. */
public sealed interface Outcome {
    record Reported(JobResult result) implements Outcome {}

    /** The exit status tells whether the job's input was at fault. */
    record Failed(String cause, int status) implements Outcome {}

    /** The run was interrupted first. */
    record NotStarted() implements Outcome {}
}
