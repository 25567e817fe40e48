package io.lindley.runner.cli.execution;

import io.lindley.engine.Monitor;
import io.lindley.runner.output.ProgressLine;
import java.io.PrintWriter;

/** Shows the progress of a job that runs alone, or of one job's preparation. */
public final class JobProgress implements Monitor, AutoCloseable {
    private final ProgressLine line;
    private final String job;
    private final boolean oneRun;
    private final RunState state = new RunState();
    private final long started = System.nanoTime();

    /** @param oneRun false for a job that makes several runs, as a solve does, so that none tells the time left */
    public JobProgress(PrintWriter err, String job, boolean oneRun) {
        line = new ProgressLine(err);
        this.job = job;
        this.oneRun = oneRun;
    }

    @Override
    public void tick(Progress progress) {
        double seconds = 1e-9 * (System.nanoTime() - started);
        if (line.isDue(seconds)) {
            double left = progress.ended() ? 0 : progress.secondsLeft();
            line.report(seconds, oneRun ? left : Double.NaN, job, state.of(progress));
        }
    }

    @Override
    public void close() {
        line.close();
    }
}
