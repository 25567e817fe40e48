package io.lindley.runner.cli.question;

import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.options.Values;
import io.lindley.study.FirstDeparture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "The time from an empty start to the first departure, at any load.",
            "",
            "Example:",
            "  lindley first-departure --arrivals \"exp(rate=1)\" --service \"pareto(shape=0.8,scale=1)\" --discipline ps --levels 5",
            ""
        })
final class FirstDepartureCommand extends QuestionCommand {
    @Option(names = "--levels", paramLabel = "LIST", description = "The probability that it is later than each.")
    private @Nullable String levels;

    @Override
    protected Study study(QueueModel queue) {
        FirstDeparture study = FirstDeparture.of(queue);
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }
}
