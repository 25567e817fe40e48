package io.lindley.runner.cli.sweep;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Report;
import io.lindley.runner.cli.execution.JobOutcome;
import io.lindley.runner.cli.execution.Question;
import io.lindley.runner.cli.execution.StudyResult;
import io.lindley.runner.cli.execution.Task;
import io.lindley.runner.cli.execution.Unprepared;
import io.lindley.runner.cli.options.HelpOrder;
import io.lindley.study.Differences;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** Joins the points of each sweep with {@code --differences} into one job, and parts its result again. */
public final class PairedSweeps {
    /** The keys that one run cannot have several values of. */
    private static final List<String> OF_THE_RUN = List.of(
            "command",
            "differences",
            "replications",
            "rel-error",
            "time-limit",
            "seed",
            "threads",
            "confidence",
            "rng",
            "kernels",
            "no-exact",
            "exact-only");

    /** The flag that asks for this. */
    static final class Flag {
        @Option(
                names = "--differences",
                order = HelpOrder.RUNNING,
                description =
                        "In a sweep of stationary, transient or maxima, also give each estimate less the first point's, from common random numbers.")
        boolean asked;
    }

    /** For each job that runs, the planned jobs that it stands for. */
    private final List<List<PlannedJob>> groups = new ArrayList<>();

    private final List<PlannedJob> runs = new ArrayList<>();

    /** Takes every point of one job's sweep, or a job without one. */
    public void add(List<PlannedJob> points) {
        if (points.stream().noneMatch(PlannedJob::paired)) {
            points.forEach(point -> groups.add(List.of(point)));
            runs.addAll(points);
            return;
        }
        PlannedJob first = points.get(0);
        Map<String, Setting> sweep = Map.of("differences", new Setting(points.size() + " points", 0));
        Task task = joined(PlannedJob.label(first.name(), sweep), points);
        runs.add(new PlannedJob(first.name(), sweep, first.settings(), task, true));
        groups.add(points);
    }

    private static Task joined(String label, List<PlannedJob> points) {
        if (points.size() < 2) {
            throw new BadArgument(
                    "differences",
                    "they compare the points of a sweep with its first; give a list, as in --servers 4,5");
        }
        points.get(0).sweep().keySet().stream()
                .filter(OF_THE_RUN::contains)
                .findFirst()
                .ifPresent(key -> {
                    throw new BadArgument("differences", "all points are one run, so " + key + " cannot be swept");
                });
        List<Question> questions = new ArrayList<>();
        for (PlannedJob point : points) {
            if (point.task() instanceof Unprepared failed) {
                return new Unprepared(
                        failed.command(), "at " + PlannedJob.label("", point.sweep()) + ", " + failed.reason());
            }
            if (!(point.task() instanceof Question question)) {
                throw new BadArgument(
                        "differences",
                        "they are for sweeps of stationary, transient and maxima; "
                                + "the points of a solve or of a replay are no estimates of one run");
            }
            questions.add(question);
        }
        Question first = questions.get(0);
        if (!first.engine().simulates()) {
            throw new BadArgument(
                    "differences", "they are simulated, and --exact-only simulates nothing; give one of the two");
        }
        Differences study =
                Differences.of(questions.stream().map(Question::study).toList());
        return new Question(
                label,
                first.engine().plan(study, first.budget()),
                first.engine(),
                first.budget(),
                first.threads(),
                first.timeLimit(),
                List.of());
    }

    /** The jobs as they were planned. */
    public List<PlannedJob> planned() {
        return groups.stream().flatMap(List::stream).toList();
    }

    /** The jobs to run. */
    public List<PlannedJob> runs() {
        return runs;
    }

    /** The outcome of each planned job, from those of the jobs that ran. */
    public List<JobOutcome> outcomes(List<JobOutcome> ofRuns) {
        List<JobOutcome> outcomes = new ArrayList<>();
        for (int run = 0; run < groups.size(); run++) {
            List<PlannedJob> points = groups.get(run);
            if (ofRuns.get(run) instanceof JobOutcome.Reported reported
                    && reported.result() instanceof StudyResult result
                    && result.report().study() instanceof Differences study) {
                List<Report> reports = study.reports(result.report());
                for (int i = 0; i < points.size(); i++) {
                    List<String> warnings = ((Question) points.get(i).task()).warnings();
                    outcomes.add(new JobOutcome.Reported(
                            new StudyResult(reports.get(i).withWarnings(warnings))));
                }
            } else {
                outcomes.addAll(Collections.nCopies(points.size(), ofRuns.get(run)));
            }
        }
        return outcomes;
    }
}
