package io.lindley.runner.cli.execution;

/** What became of a job. */
public sealed interface JobOutcome {
    record Reported(JobResult result) implements JobOutcome {}

    /** The exit status tells whether the job's input was at fault. */
    record Failed(String cause, int status) implements JobOutcome {}

    /** The run was interrupted first. */
    record NotStarted() implements JobOutcome {}
}
