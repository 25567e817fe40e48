package io.lindley.runner.cli.question;

import io.lindley.base.errors.RunStopped;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Job;
import io.lindley.engine.Monitor;
import io.lindley.engine.Preparation;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.Inputs;
import io.lindley.runner.cli.execution.JobProgress;
import io.lindley.runner.cli.execution.LargeRunOptions;
import io.lindley.runner.cli.execution.Question;
import io.lindley.runner.cli.execution.Task;
import io.lindley.runner.cli.execution.Unprepared;
import io.lindley.runner.cli.options.ModelFlags;
import io.lindley.runner.cli.options.ModelOptions;
import io.lindley.runner.cli.options.RunOptions;
import io.lindley.runner.cli.solving.Goal;
import io.lindley.runner.cli.solving.ScheduleTask;
import io.lindley.runner.cli.solving.SolveTask;
import io.lindley.runner.cli.sweep.JobCommand;
import io.lindley.runner.cli.sweep.PlannedJob;
import io.lindley.solve.Solver;
import io.lindley.solve.Target;
import io.lindley.study.TransientWindows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What every question's command does: flags to a study, the study to a report, the report to its output. */
@Command(
        footer = {
            "Laws:",
            "  exp(rate=|mean=)  det(value=)  uniform(min=,max=)  erlang(k=,mean=)  hyperexp(mean=,scv=)",
            "  gamma(shape=,mean=|scale=)  weibull(shape=,mean=|scale=)  lognormal(sigma=,mean=|median=|mu=)",
            "  pareto(shape=,mean=|scale=)  lomax(shape=,mean=|scale=)  bounded-pareto(shape=,min=,max=)",
            "  lognormal(median=,p99=)  lognormal(mean=,sd=)  gamma(mean=,sd=)",
            "  shift(LAW,by=)  layer(LAW,from=,to=)",
            "  mixture(0.9:LAW,0.1:LAW)  empirical(file=,column=,scale=,gaps=)",
            "Times and rates may have units, as in 20ms, 4m, 1.5h and 300/h. They become seconds.",
            "Lists: 1,10,100, or 1..100:20 (20 even steps), or 1e2..1e9:8log (8 steps in equal ratios)."
        })
public abstract class QuestionCommand extends JobCommand {
    @Mixin(name = "model")
    private ModelFlags model;

    @Mixin
    private RunOptions run;

    @Mixin
    private LargeRunOptions large;

    /** A command about a queue. */
    protected QuestionCommand() {
        this(new ModelOptions());
    }

    /** A command that describes its model by other flags. */
    protected QuestionCommand(ModelFlags model) {
        this.model = model;
    }

    /** The question that this command's own flags ask of the queue. */
    protected abstract Study study(QueueModel queue);

    /** The question that the flags now ask. */
    Study study(Inputs inputs, Consumer<String> warnings) {
        return study(model.modelWith(text -> inputs.law(text, warnings)));
    }

    @Override
    protected final Task task(String label, Inputs inputs) {
        long start = System.nanoTime();
        List<String> warnings = new ArrayList<>();
        Study study = study(inputs, warnings::add);
        try (JobProgress progress =
                new JobProgress(spec.commandLine().getErr(), label.isEmpty() ? study.name() : label, true)) {
            return question(label, study, warnings, start, progress);
        } catch (Preparation.OutOfTime late) {
            return unprepared(late);
        } catch (RunStopped stopped) {
            // A trial run met it. This job fails, and the rest of a sweep goes on.
            return new Unprepared(spec.name(), String.valueOf(stopped.getMessage()));
        }
    }

    /** The checked question under this label, with any empirical law read from this source. */
    public final Question question(String label, Laws.DataSource data) {
        return question(
                label,
                study(model.modelWith(text -> Laws.parse(text, data))),
                List.of(),
                System.nanoTime(),
                progress -> {});
    }

    /** The time spent on preparing since the start counts against a time limit. */
    private Question question(String label, Study study, List<String> warnings, long startNanos, Monitor monitor) {
        Engine engine = run.engine();
        Budget budget = run.budget();
        Job job = Preparation.within(budget.after(secondsSince(startNanos)), monitor, () -> engine.plan(study, budget));
        return new Question(
                label, job, engine, budget.after(secondsSince(startNanos)), run.threads(), run.timeLimit(), warnings);
    }

    private Task unprepared(Preparation.OutOfTime late) {
        return new Unprepared(spec.name(), "--time-limit: " + late.getMessage() + "; " + remedyForSlowPreparation());
    }

    /** What to do when the time limit ends before the question has been prepared. */
    protected String remedyForSlowPreparation() {
        return "allow more time";
    }

    private static double secondsSince(long startNanos) {
        return 1e-9 * (System.nanoTime() - startNanos);
    }

    /** The search that the goal's flags ask for, without its targets. */
    Solver solver(Goal goal, Inputs inputs, Consumer<String> warnings) {
        return Solver.of(goal.unknown(), new Solver.Family() {
            @Override
            public QueueModel queue(double value) {
                return goal.at(value).during(() -> model.modelWith(text -> inputs.law(text, warnings)));
            }

            @Override
            public Study study(double value, QueueModel queue) {
                return goal.at(value).during(() -> QuestionCommand.this.study(queue));
            }

            @Override
            public String event() {
                return goal.event();
            }
        });
    }

    @Override
    protected final Task task(Goal goal, Inputs inputs) {
        long start = System.nanoTime();
        Set<String> warnings = new LinkedHashSet<>();
        if (goal.isSchedule()) {
            Study question = goal.flags().during(() -> study(inputs, warnings::add));
            return ScheduleTask.of(
                    goal,
                    (TransientWindows) question,
                    run.engine(),
                    run.budget(),
                    run.threads(),
                    List.copyOf(warnings));
        }

        Solver solver = solver(goal, inputs, warnings::add);
        for (Target target : goal.targets()) {
            solver = solver.target(target);
        }
        try {
            Study first = solver.validate(run.budget()).orElse(null);
            Budget budget = run.budget().after(secondsSince(start));
            return new SolveTask(
                    goal, solver, first, run.engine(), budget, run.threads(), run.confidence(), List.copyOf(warnings));
        } catch (Preparation.OutOfTime late) {
            return unprepared(late);
        }
    }

    @Override
    protected final void check(List<PlannedJob> jobs) {
        large.check(jobs.stream().map(PlannedJob::task).toList());
    }

    @Override
    protected final Execution open(List<PlannedJob> jobs) throws IOException {
        return large.open(jobs.stream().map(PlannedJob::task).toList());
    }
}
