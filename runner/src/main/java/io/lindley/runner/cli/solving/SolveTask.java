package io.lindley.runner.cli.solving;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Monitor;
import io.lindley.engine.Report;
import io.lindley.engine.Study;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.Forecast;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.execution.StudyResult;
import io.lindley.runner.cli.execution.Task;
import io.lindley.solve.Solution;
import io.lindley.solve.Solver;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for a model's servers, capacity or load.
 *
 * @param first the study at the first value of the search, unless that queue is overloaded
 * @param warnings what was assumed or left out when its data files were read
 */
public record SolveTask(
        Goal goal,
        Solver solver,
        @Nullable Study first,
        Engine engine,
        Budget budget,
        int threads,
        double confidence,
        List<String> warnings)
        implements Task {
    @Override
    public String command() {
        return goal.flags().commandName();
    }

    @Override
    public int demand(Execution execution) {
        return execution.backend(threads).cores();
    }

    @Override
    public Forecast forecast() {
        return new Forecast(
                !engine.simulates() ? "none" : first == null ? "" : Forecast.simulatorOf(first),
                Double.NaN,
                first == null ? Double.NaN : engine.expectedSeconds(first, budget),
                Double.isFinite(budget.seconds()) ? "" : "for each value of the search that needs a full run");
    }

    @Override
    public JobResult run(Execution execution, Monitor monitor) {
        long start = System.nanoTime();
        Solution solution = solver.solve(engine.on(execution.backend(threads)), budget, execution.stoppable(monitor));
        boolean interrupted = execution.interrupted() || Thread.currentThread().isInterrupted();
        Optional<Report> report = solution.report();
        return new SolvedResult(
                command(),
                solution,
                report.map(StudyResult::new).orElse(null),
                confidence,
                Stream.concat(warnings.stream(), goal.warnings().stream()).toList(),
                interrupted ? Double.POSITIVE_INFINITY : budget.limit(),
                budget.spent() + 1e-9 * (System.nanoTime() - start));
    }
}
