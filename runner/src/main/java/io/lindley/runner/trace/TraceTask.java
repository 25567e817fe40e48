package io.lindley.runner.trace;

import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.Forecast;
import io.lindley.runner.cli.execution.Task;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The work of a {@code replay} job. Such jobs run one at a time, since each takes memory in proportion to its trace. */
interface TraceTask extends Task {
    /** Where to write each job's departure, if anywhere. */
    @Nullable
    Path departures();

    @Override
    default String command() {
        return "replay";
    }

    @Override
    default Forecast forecast() {
        return new Forecast(
                "replay of the trace", Double.NaN, Double.NaN, "about as long as reading it took, for each replay");
    }

    @Override
    default int threads() {
        return 1;
    }

    @Override
    default int demand(Execution execution) {
        return execution.cores();
    }
}
