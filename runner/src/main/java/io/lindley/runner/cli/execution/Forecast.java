package io.lindley.runner.cli.execution;

import io.lindley.engine.Study;

/**
 * What a task would do, told before it runs.
 *
 * @param replications NaN unless a count is its budget
 * @param seconds rough, and NaN if it is unknown
 * @param remark what the time depends on, or nothing
 */
public record Forecast(String simulator, double replications, double seconds, String remark) {
    /** The simulator of a prepared study, or its method if that needs none. */
    public static String simulatorOf(Study study) {
        return study.simulator().isEmpty() ? study.details().getOrDefault("method", "") : study.simulator();
    }
}
