package io.lindley.runner.trace;

import io.lindley.engine.Estimate;
import io.lindley.engine.Monitor;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.input.Trace;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One replay of a trace, checked and ready to run.
 *
 * @param file what reports call the trace
 * @param sizeFactor multiplies the trace's sizes
 * @param departures where to write each job's departure, if anywhere
 */
record ReplayTask(
        String file,
        Trace trace,
        double sizeFactor,
        Replay.Setup setup,
        ReplayFigures figures,
        @Nullable Path departures,
        List<String> warnings)
        implements TraceTask {
    GivenJobs jobs() {
        return new GivenJobs(trace.arrivals(), trace.gaps(), trace.sizes(), trace.classes(), sizeFactor);
    }

    /** Runs afresh each time, since keeping every replay of a sweep would take too much memory. */
    Replay replay() {
        return Replay.run(jobs(), setup);
    }

    /** The time from the first arrival to the last. */
    static double span(Trace trace) {
        return trace.arrivals()[trace.arrivals().length - 1];
    }

    double work() {
        return sizeFactor * trace.work();
    }

    /** The work for each server, over the span. */
    double load() {
        if (span(trace) == 0) {
            return Double.NaN;
        }
        return work() / setup.facility().meanServers() / span(trace);
    }

    @Override
    public ReplayResult run(Execution execution, Monitor monitor) {

        long start = System.nanoTime();
        List<Estimate> estimates = figures.of(Replay.run(jobs(), setup, execution::interrupted));
        return new ReplayResult(this, estimates, 1e-9 * (System.nanoTime() - start));
    }
}
