package io.lindley.runner.cli.execution;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Job;
import io.lindley.engine.Monitor;
import io.lindley.engine.Study;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study with its run flags, checked and ready to run.
 *
 * @param label the job's name and its point of a sweep; empty for a single question
 * @param threads the most local threads that it may use
 * @param timeLimit the one in its budget, if it has one
 * @param warnings what was assumed or left out when its data files were read
 */
public record Question(
        String label,
        Job job,
        Engine engine,
        Budget budget,
        int threads,
        @Nullable Duration timeLimit,
        List<String> warnings)
        implements Task {
    public Study study() {
        return job.study();
    }

    @Override
    public String command() {
        return study().name();
    }

    @Override
    public int demand(Execution execution) {
        return (int) Math.min(
                engine.simulates() ? job.chunks() : 1,
                execution.backend(threads).cores());
    }

    @Override
    public Forecast forecast() {
        boolean counted = engine.simulates() && job.replications() < Long.MAX_VALUE;
        double seconds = engine.expectedSeconds(study(), budget);
        return new Forecast(
                engine.simulates() ? Forecast.simulatorOf(study()) : "none",
                counted ? (double) job.replications() : Double.NaN,
                seconds,
                Double.isNaN(seconds) ? "a short trial gave no interval to judge the variance by" : "");
    }

    @Override
    public JobResult run(Execution execution, Monitor monitor) {
        return new StudyResult(execution.run(this, monitor).withWarnings(warnings));
    }

    /** The budget, less the time that an unfinished command has already spent. */
    Budget budgetAfter(double seconds) {
        if (timeLimit == null) {
            return budget;
        }
        return budget.or(Budget.timeLimit(Duration.ofNanos(Math.max(1, timeLimit.toNanos() - (long) (1e9 * seconds)))));
    }
}
