package io.lindley.runner.cli.solving;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Monitor;
import io.lindley.engine.Study;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.Forecast;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.execution.Task;
import io.lindley.solve.ScheduleSolution;
import io.lindley.solve.ScheduleSolver;
import io.lindley.solve.Target;
import io.lindley.study.TransientWindows;
import java.util.List;
import java.util.Objects;

/**
 * The search for a count of servers in each window.
 *
 * @param first the study of the first schedule that is tried
 * @param warnings what was assumed or left out when its data files were read
 */
public record ScheduleTask(
        ScheduleSolver solver, Study first, Engine engine, Budget budget, int threads, List<String> warnings)
        implements Task {
    /** The checked search. */
    public static ScheduleTask of(
            Goal goal, TransientWindows question, Engine engine, Budget budget, int threads, List<String> warnings) {
        String station = SolveOptions.scheduledStation(
                Objects.requireNonNull(goal.flags().text("solve")));
        ScheduleSolver solver = station.isEmpty() ? ScheduleSolver.of(question) : ScheduleSolver.of(question, station);
        for (Target target : goal.targets()) {
            solver = solver.target(target);
        }
        return new ScheduleTask(solver, solver.validate(engine), engine, budget, threads, warnings);
    }

    @Override
    public String command() {
        return first.name();
    }

    @Override
    public int demand(Execution execution) {
        return execution.backend(threads).cores();
    }

    @Override
    public Forecast forecast() {
        Budget run =
                budget.isStandard() ? Budget.replications(ScheduleSolver.mostPaths(first, engine, budget)) : budget;
        return new Forecast(
                Forecast.simulatorOf(first),
                Double.NaN,
                engine.expectedSeconds(first, run),
                Double.isFinite(budget.seconds()) ? "" : "for each of the twenty or so schedules that need a full run");
    }

    @Override
    public JobResult run(Execution execution, Monitor monitor) {
        long start = System.nanoTime();
        ScheduleSolution solution =
                solver.solve(engine.on(execution.backend(threads)), budget, execution.stoppable(monitor));
        return new ScheduleResult(command(), solution, warnings, budget.spent() + 1e-9 * (System.nanoTime() - start));
    }
}
