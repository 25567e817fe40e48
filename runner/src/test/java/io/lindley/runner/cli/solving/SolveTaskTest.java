package io.lindley.runner.cli.solving;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.LocalCores;
import io.lindley.runner.cli.options.FlagValues;
import io.lindley.solve.Solver;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import io.lindley.study.Stationary;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

class SolveTaskTest {
    @Test
    void aLateInterruptIsNotTakenForTheTimeLimit() throws IOException {
        Target target = Target.parse("wait_moment{k=1}<=1");
        Solver solver = Solver.of(Unknown.SERVERS, QueueModel.poisson(2, Exponential.withMean(1)), Stationary::of)
                .target(target);
        SolveTask task = new SolveTask(
                new Goal(Unknown.SERVERS, List.of(target), FlagValues.of(CommandSpec.create())),
                solver,
                null,
                Engine.local().exactValues(false),
                Budget.timeLimit(Duration.ofSeconds(1000)).after(780),
                1,
                0.95,
                List.of());
        try (Execution execution = new Execution(List.of(task), new LocalCores(1), null)) {
            Thread.currentThread().interrupt();
            SolvedResult result = (SolvedResult) task.run(execution, progress -> {});
            assertThat(String.join(" ", result.words().sentences())).contains("by an interrupt after 780 s");
        } finally {
            Thread.interrupted();
        }
    }
}
