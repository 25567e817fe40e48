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
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The questions of one command, with the machines that run them and their checkpoint. Ctrl-C and SIGTERM stop its runs,
 * and the JVM then waits until it is closed.
 */
public final class Execution implements Closeable {
    private final List<Question> questions;
    private final Machines machines;
    private final @Nullable Checkpoint checkpoint;
    private final Interruption interruption = Interruption.watch();
    private @Nullable IOException unsaved;

    public Execution(List<Question> questions, Machines machines, @Nullable Checkpoint checkpoint) {
        this.questions = questions;
        this.machines = machines;
        this.checkpoint = checkpoint;
    }

    public List<Question> questions() {
        return questions;
    }

    public int cores() {
        return machines.cores();
    }

    /** How many cores a question can keep busy. */
    public int demand(int index) {
        Question question = questions.get(index);
        return (int)
                Math.min(question.chunks(), machines.backend(question.threads()).cores());
    }

    public boolean interrupted() {
        return interruption.requested();
    }

    /** Runs one of the questions, on from its checkpoint. Several threads may each run one. */
    public Report run(int index, Monitor monitor) {
        Question question = questions.get(index);
        Backend backend = machines.backend(question.threads());
        Monitor stoppable = progress -> {
            if (interrupted()) {
                progress.stop();
            }
            monitor.tick(progress);
        };
        Report report;
        if (checkpoint == null) {
            report = question.engine()
                    .on(backend)
                    .resume(question.study(), question.budget(), new MergeTree(), stoppable);
        } else {
            RunRecord record = checkpoint.records().get(index);
            Budget left = question.budgetAfter(record.current().seconds());
            report = record.resume(question.engine(), backend, question.study(), left, stoppable);
        }
        return report.withWarnings(question.warnings());
    }

    /** Saves for the last time, before the results are written. A failure waits for {@link #close}, so that they are. */
    public void save() {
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
