package io.lindley.runner.cli.execution;

import io.lindley.engine.Monitor;
import io.lindley.runner.error.Failures;
import io.lindley.runner.output.ProgressLine;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Runs the jobs in their order, starting the next whenever a core would be idle. So small jobs run side by side, and a
 * large one has every core, as it would alone.
 */
public final class JobScheduler {
    /** Each running job has threads of its own, so a large cluster must not start one job a core. */
    private static final int MOST_AT_ONCE = 256;

    private static final long REDRAW_MILLIS = 100;

    private final Execution execution;
    private final List<String> labels;
    private final ProgressLine line;
    private final JobOutcome[] outcomes;
    private final Set<Running> running = new LinkedHashSet<>();
    private final long started = System.nanoTime();
    private long drawn = started;
    private int finished;
    private int failed;

    /** The labels name the execution's tasks in the progress line. */
    public JobScheduler(Execution execution, List<String> labels, ProgressLine line) {
        this.labels = labels;
        this.execution = execution;
        this.line = line;
        outcomes = new JobOutcome[execution.tasks().size()];
        Arrays.fill(outcomes, new JobOutcome.NotStarted());
    }

    /** The outcome of each job, once none is running. */
    public synchronized List<JobOutcome> run() throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            int next = 0;
            while (!running.isEmpty() || (next < outcomes.length && !execution.interrupted())) {
                if (next < outcomes.length && !execution.interrupted() && hasRoom()) {
                    Running job = new Running(next++);
                    running.add(job);
                    threads.execute(job);
                } else {
                    wait(REDRAW_MILLIS);
                }
                draw();
            }
            return List.of(outcomes);
        } finally {
            threads.shutdownNow();
            line.close();
        }
    }

    private boolean hasRoom() {
        return running.size() < MOST_AT_ONCE
                && running.stream().mapToInt(job -> job.demand).sum() < execution.cores();
    }

    private void draw() {
        long now = System.nanoTime();
        if (now - drawn < TimeUnit.MILLISECONDS.toNanos(REDRAW_MILLIS)) {
            return;
        }
        drawn = now;
        double seconds = 1e-9 * (now - started);
        double done = finished + running.stream().mapToDouble(job -> job.share).sum();
        Running oldest = running.stream().findFirst().orElse(null);
        if (oldest != null) {
            line.report(
                    seconds,
                    done > 0 ? seconds * (outcomes.length - done) / done : Double.NaN,
                    "job " + (oldest.index + 1) + " of " + outcomes.length
                            + (failed > 0 ? " (" + failed + " failed) " : " ") + labels.get(oldest.index),
                    oldest.state);
        }
    }

    private final class Running implements Runnable, Monitor {
        private final int index;
        private int demand;
        private final RunState wording = new RunState();
        private double share;
        private String state = "running";

        Running(int index) {
            this.index = index;
            demand = execution.tasks().get(index).demand(execution);
        }

        @Override
        public void run() {
            JobOutcome outcome;
            try {
                outcome = new JobOutcome.Reported(execution.tasks().get(index).run(execution, this));
            } catch (CancellationException interrupted) {
                outcome = new JobOutcome.NotStarted();
            } catch (RuntimeException | Error failure) {
                outcome = new JobOutcome.Failed(Failures.message(failure), Failures.status(failure));
            }
            synchronized (JobScheduler.this) {
                outcomes[index] = outcome;
                finished++;
                failed += outcome instanceof JobOutcome.Failed ? 1 : 0;
                running.remove(this);
                JobScheduler.this.notifyAll();
            }
        }

        @Override
        public void tick(Progress progress) {
            double seconds = progress.seconds();
            double left = progress.secondsLeft();
            // Short jobs are not worth an estimate of their error.
            String now = seconds < 0.5 ? "running" : wording.of(progress);
            synchronized (JobScheduler.this) {
                state = now;
                share = left > 0 ? seconds / (seconds + left) : progress.ended() ? 1 : 0;
                // Once its chunks have ended, only its exact values can still be at work.
                if (progress.ended() && demand > 1 && execution.tasks().get(index) instanceof Question) {
                    demand = 1;
                    JobScheduler.this.notifyAll();
                }
            }
        }
    }
}
