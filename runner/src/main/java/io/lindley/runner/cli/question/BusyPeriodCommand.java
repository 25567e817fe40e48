package io.lindley.runner.cli.question;

import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.options.Values;
import io.lindley.study.BusyPeriod;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "The time until the system is empty, from one arrival or from given work, at any load.",
            "",
            "Example:",
            "  lindley busy-period --load 0.5 --service \"lomax(shape=4.5,mean=1)\" --levels 1,10",
            ""
        })
final class BusyPeriodCommand extends QuestionCommand {
    @Option(names = "--initial-work", paramLabel = "X", description = "Start with one customer who has this much work.")
    private @Nullable String initialWork;

    @Option(names = "--moments", paramLabel = "K", description = "Raw moments 1 to K (default 2, at most 8).")
    private String moments = "2";

    @Option(
            names = "--levels",
            paramLabel = "LIST",
            description = "The probability that the period is longer than each.")
    private @Nullable String levels;

    @Override
    protected Study study(QueueModel queue) {
        BusyPeriod study = BusyPeriod.of(queue).moments(Values.integer("moments", moments));
        study = initialWork == null ? study : study.initialWork(Values.time("initial-work", initialWork));
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }
}
