package io.lindley.runner.cli.execution;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Kernels;
import io.lindley.runner.checkpoint.Checkpoint;
import io.lindley.runner.checkpoint.Identity;
import io.lindley.runner.checkpoint.RunRecord;
import io.lindley.runner.cli.options.HelpOrder;
import io.lindley.runner.output.ProgressLine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of a run that is too long to lose, or too large for one machine. */
public final class LargeRunOptions {
    /** Questions without a budget are announced if they are expected to take longer than this, in seconds. */
    private static final double A_FEW_SECONDS = 8;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--checkpoint",
            order = HelpOrder.RUNNING,
            paramLabel = "FILE",
            description =
                    "Save progress to this file. Run the same command again to resume, or raise the budget to extend the run.")
    private @Nullable Path checkpoint;

    @Option(
            names = "--spark",
            order = HelpOrder.RUNNING,
            paramLabel = "MASTER",
            description = "Run the chunks on Apache Spark: \"local[2]\" or spark://host:7077.")
    private @Nullable String master;

    /** Opens the checkpoint and reaches the cluster, where they are asked for. */
    public Execution open(List<Task> tasks) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        if (Kernels.lacksFusedMultiplyAdd()) {
            err.println("warning: without fused multiply-add on this processor or JVM, this run will take hundreds of"
                    + " times as long as it should; in a virtual machine, turn on the host's FMA instructions");
        }
        Machines.Connector spark = master == null ? null : sparkConnector();
        Checkpoint saved = checkpoint == null ? null : openCheckpoint(checkpoint, tasks, err);
        try {
            Machines machines = spark == null || master == null
                    ? new LocalCores(
                            tasks.stream().mapToInt(Task::threads).max().orElse(1))
                    : spark.connect(master, note -> err.println("note: " + note));
            Execution execution = new Execution(tasks, machines, saved);
            announce(execution.unbudgetedSeconds(), err);
            return execution;
        } catch (RuntimeException failure) {
            if (saved != null) {
                saved.close();
            }
            throw failure;
        }
    }

    /** Refuses what {@link #open} would, but changes no file and reaches no cluster. */
    public void check(List<Task> tasks) {
        if (master != null) {
            sparkConnector();
        }
        if (checkpoint != null) {
            Checkpoint.check(checkpoint, savedRuns(tasks));
        }
    }

    private static void announce(double seconds, PrintWriter err) {
        if (seconds > A_FEW_SECONDS) {
            err.println("note: this will take roughly " + ProgressLine.clock(Numbers.parse(Numbers.text(seconds, 1)))
                    + "; --time-limit or --replications sets another budget, and Ctrl-C prints the estimates so far");
        }
    }

    private static List<Identity> savedRuns(List<Task> tasks) {
        for (Task task : tasks) {
            // Only a prepared question can be matched with its saved work.
            if (task instanceof Unprepared late) {
                throw late.failure();
            }
        }
        List<Question> questions = Execution.questionsAmong(tasks);
        if (questions.isEmpty()) {
            throw new BadArgument("checkpoint", "solves and replays are not saved, so it would hold nothing");
        }
        return questions.stream()
                .map(question -> new Identity(question.label(), question.job()))
                .toList();
    }

    private Checkpoint openCheckpoint(Path file, List<Task> tasks, PrintWriter err) {
        List<Identity> runs = savedRuns(tasks);
        if (runs.size() < tasks.size()) {
            err.println("note: solves and replays are not saved in the checkpoint, so they run afresh each time");
        }
        Checkpoint opened = Checkpoint.open(file, runs, warning -> err.println("warning: " + warning));
        long replications = 0;
        for (RunRecord run : opened.records()) {
            replications += run.current().replications();
        }
        if (replications > 0) {
            err.println("note: resuming from the " + replications + " replications in " + file);
        }
        return opened;
    }

    private static Machines.Connector sparkConnector() {
        return ServiceLoader.load(Machines.Connector.class, Machines.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new BadArgument(
                                "spark",
                                "this copy of lindley has no Spark; run ./lindley in a checkout, or give lindley-spark.jar to spark-submit"));
    }
}
