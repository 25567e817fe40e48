package io.lindley.runner.cli.solving;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Monitor;
import io.lindley.engine.Report;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.execution.StudyResult;
import io.lindley.runner.cli.execution.Task;
import io.lindley.solve.Solution;
import io.lindley.solve.Solver;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The search for a model's servers, capacity or load.
 *
 * @param warnings what was assumed or left out when its data files were read
 */
public record SolveTask(
        Goal goal, Solver solver, Engine engine, Budget budget, int threads, double confidence, List<String> warnings)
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
    public JobResult run(Execution execution, Monitor monitor) {
        long start = System.nanoTime();
        Solution solution = solver.solve(engine.on(execution.backend(threads)), budget, execution.stoppable(monitor));
        Optional<Report> report = solution.report();
        return new SolvedResult(
                command(),
                solution,
                report.map(StudyResult::new).orElse(null),
                confidence,
                Stream.concat(warnings.stream(), goal.warnings().stream()).toList(),
                1e-9 * (System.nanoTime() - start));
    }
}
