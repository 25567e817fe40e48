package io.lindley.runner.cli.question;

import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.LargeRunOptions;
import io.lindley.runner.cli.execution.Question;
import io.lindley.runner.cli.execution.SharedLaws;
import io.lindley.runner.cli.options.ModelFlags;
import io.lindley.runner.cli.options.ModelOptions;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.options.RunOptions;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.html.QuestionPage;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.output.ProgressLine;
import io.lindley.runner.output.ReportCsv;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.ReportText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every question's command does: flags to a study, the study to a report, the report to its output. */
@Command(
        footerHeading = "%n",
        footer = {
            "Laws:",
            "  exp(rate=|mean=)  det(value=)  uniform(min=,max=)  erlang(k=,mean=)  hyperexp(mean=,scv=)",
            "  gamma(shape=,mean=|scale=)  weibull(shape=,mean=|scale=)  lognormal(sigma=,mean=|mu=)",
            "  pareto(shape=,mean=|scale=)  lomax(shape=,mean=|scale=)  bounded-pareto(shape=,min=,max=)",
            "  empirical(file=,column=,scale=,gaps=)",
            "Lists: 1,10,100, or 1..100:20 (20 even steps), or 1e2..1e9:8log."
        })
public abstract class QuestionCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ModelFlags model;

    @Mixin
    private RunOptions run;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption page;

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

    /** The checked question under this label. */
    public final Question question(String label, SharedLaws laws) {
        List<String> warnings = new ArrayList<>();
        QueueModel queue = model.modelWith(text -> laws.law(text, warnings::add));
        return question(label, study(queue), warnings);
    }

    /** The checked question under this label, with any empirical law read from this source. */
    public final Question question(String label, Laws.DataSource data) {
        return question(label, study(model.modelWith(text -> Laws.parse(text, data))), List.of());
    }

    private Question question(String label, Study study, List<String> warnings) {
        Engine engine = run.engine();
        Budget budget = run.budget();
        String threads = spec.findOption("--threads").getValue();
        String timeLimit = spec.findOption("--time-limit").getValue();
        return new Question(
                label,
                engine.plan(study, budget),
                engine,
                budget,
                threads == null ? Runtime.getRuntime().availableProcessors() : Values.integer("threads", threads),
                timeLimit == null ? null : Values.duration("time-limit", timeLimit),
                warnings);
    }

    @Override
    public final Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        SharedLaws laws = new SharedLaws(Path.of(""));
        Question question = question("", laws);
        Overwrites.refuse(spec, laws.filesRead());
        output.check();
        page.check();
        try (Execution execution = large.open(List.of(question));
                ProgressLine line = new ProgressLine(err)) {
            Report report = execution.run(0, line::show);
            execution.save();
            output.write(render(report), spec.commandLine().getOut());
            report.warnings().forEach(warning -> err.println("warning: " + warning));
            page.write(() -> QuestionPage.of(report));
        }
        return 0;
    }

    private String render(Report report) {
        return switch (output.format()) {
            case TABLE -> ReportText.of(report);
            case JSON -> ReportJson.of(report);
            case CSV -> ReportCsv.of(report);
        };
    }
}
