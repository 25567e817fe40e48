package io.lindley.runner.trace;

import io.lindley.engine.Monitor;
import io.lindley.model.Facility;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.solving.Goal;
import io.lindley.runner.cli.solving.SolvedResult;
import io.lindley.solve.FigureSolver;
import io.lindley.solve.Solution;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for the servers, capacity or load at which a trace meets its targets.
 *
 * @param replays the replay at each value of the unknown
 * @param sample the replay at some value
 */
record ReplaySearch(Goal goal, DoubleFunction<ReplayTask> replays, ReplayTask sample) implements TraceTask {
    @Override
    public @Nullable Path departures() {
        return sample.departures();
    }

    @Override
    public JobResult run(Execution execution, Monitor monitor) {
        long start = System.nanoTime();
        Map<Double, ReplayResult> results = new HashMap<>();
        Facility facility = sample.setup().facility();
        double offeredLoad = goal.flags().text("load") == null
                ? sample.load() * facility.meanServers() / facility.pace()
                : sample.load();
        Solution solution = FigureSolver.solve(
                goal.unknown(),
                goal.targets().stream()
                        .map(target -> target.withClassNumber(sample.trace()::classNames))
                        .toList(),
                facility,
                sample.setup().patience().isPresent(),
                offeredLoad,
                value -> {
                    ReplayResult result = replays.apply(value).run(execution, monitor);
                    results.put(value, result);
                    return result.estimates();
                });
        return new SolvedResult(
                command(),
                solution,
                solution.answer().map(answer -> results.get(answer.value())).orElse(null),
                Double.NaN,
                Stream.concat(sample.warnings().stream(), goal.warnings().stream())
                        .toList(),
                Double.POSITIVE_INFINITY,
                1e-9 * (System.nanoTime() - start));
    }
}
