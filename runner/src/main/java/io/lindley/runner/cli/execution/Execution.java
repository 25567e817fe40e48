package io.lindley.runner.cli.execution;

import io.lindley.engine.Backend;
import io.lindley.engine.Budget;
import io.lindley.engine.MergeTree;
import io.lindley.engine.Monitor;
import io.lindley.engine.Report;
import io.lindley.runner.checkpoint.Checkpoint;
import io.lindley.runner.checkpoint.RunRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one command, with the machines that run them and their checkpoint. Ctrl-C and SIGTERM stop its runs, and
 * the JVM then waits until it is closed. Once all have ended, only reporting is left, and it waits less.
 */
public final class Execution implements Closeable {
    private final List<? extends Task> tasks;
    private final Machines machines;
    private final @Nullable Checkpoint checkpoint;
    private final IdentityHashMap<Question, RunRecord> records = new IdentityHashMap<>();
    private final Interruption interruption = Interruption.watch(this::save);
    private final Set<String> ended = new HashSet<>();
    private volatile @Nullable IOException unsaved;

    /** The checkpoint has a record for each task that is a {@link Question}, in their order. */
    public Execution(List<? extends Task> tasks, Machines machines, @Nullable Checkpoint checkpoint) {
        this.tasks = tasks;
        this.machines = machines;
        this.checkpoint = checkpoint;
        List<Question> questions = questionsAmong(tasks);
        for (int i = 0; checkpoint != null && i < questions.size(); i++) {
            records.put(questions.get(i), checkpoint.records().get(i));
        }
    }

    static List<Question> questionsAmong(List<? extends Task> tasks) {
        return tasks.stream()
                .filter(Question.class::isInstance)
                .map(Question.class::cast)
                .toList();
    }

    List<? extends Task> tasks() {
        return tasks;
    }

    public int cores() {
        return machines.cores();
    }

    /** Where a task runs its chunks, if it has been allowed this many local threads. */
    public Backend backend(int threads) {
        return machines.backend(threads);
    }

    public boolean interrupted() {
        return interruption.requested();
    }

    /** This monitor, which also stops its run at Ctrl-C. */
    public Monitor stoppable(Monitor monitor) {
        return progress -> {
            if (interrupted()) {
                progress.stop();
            }
            monitor.tick(progress);
        };
    }

    /** Runs the only task, and shows its progress. What it throws is thrown here. */
    public JobResult runAlone(PrintWriter err) {
        Task task = tasks.get(0);
        try (JobProgress progress = new JobProgress(err, task.command(), task instanceof Question)) {
            return task.run(this, progress);
        }
    }

    /** The rough time that the questions without a budget will take, beyond what the checkpoint holds of them. */
    double unbudgetedSeconds() {
        double seconds = 0;
        for (Question question : questionsAmong(tasks)) {
            RunRecord record = records.get(question);
            long left = question.job().replications()
                    - (record == null ? 0 : record.current().replications());
            if (question.budget().isStandard() && question.engine().simulates() && left > 0) {
                seconds += question.job()
                        .expectedSeconds(
                                (double) left, backend(question.threads()).cores());
            }
        }
        return seconds;
    }

    /** Runs one of the questions, on from its checkpoint. Several threads may each run one. */
    Report run(Question question, Monitor monitor) {
        Backend backend = backend(question.threads());
        RunRecord record = records.get(question);
        Monitor watcher = stoppable(progress -> {
            if (progress.ended()) {
                simulated(question);
            }
            monitor.tick(progress);
        });
        if (record == null) {
            return question.engine().on(backend).resume(question.study(), question.budget(), new MergeTree(), watcher);
        }
        Budget left = question.budgetAfter(record.current().seconds());
        return record.resume(question.engine(), backend, question.study(), left, watcher);
    }

    private void simulated(Question question) {
        synchronized (ended) {
            ended.add(question.label());
            if (ended.size() == tasks.size()) {
                interruption.hurry();
            }
        }
    }

    /** Saves for the last time, before the results are written. */
    public void finish() {
        save();
        interruption.hurry();
    }

    /** A failure waits for {@link #close}, so that the results are still written. */
    private void save() {
        try {
            if (checkpoint != null) {
                checkpoint.close();
            }
        } catch (IOException failure) {
            unsaved = failure;
        }
    }

    @Override
    public void close() throws IOException {
        try (interruption;
                machines) {
            save();
        }
        if (unsaved != null) {
            throw unsaved;
        }
    }
}
