package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.execution.Inputs;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.cli.solving.Goal;
import io.lindley.runner.error.BadInput;
import io.lindley.solve.Solver;
import io.lindley.study.Rare;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Probabilities too small for plain simulation, by the method that suits the model and the level.",
            "",
            "Example:",
            "  lindley rare --load 0.8 --service \"pareto(shape=2.5,mean=1)\" --levels 1e2..1e10:5log",
            ""
        })
final class RareCommand extends QuestionCommand {
    @Option(
            names = "--event",
            paramLabel = "EVENT",
            description =
                    "wait (default), sojourn, loss, busy-period, workload, first-departure, cycle-wait, cycle-workload, cycle-queue, max-wait, max-workload or max-queue.")
    private String event = "wait";

    @Option(
            names = "--levels",
            paramLabel = "LIST",
            description = "The probability of exceeding each. For a loss they are capacities.")
    private @Nullable String levels;

    @Option(
            names = "--probabilities",
            paramLabel = "LIST",
            description = "In place of --levels: the level whose tail is each.")
    private @Nullable String probabilities;

    @Option(names = "--customers", paramLabel = "N", description = "The max- events: over the first N customers.")
    private @Nullable String customers;

    @Option(names = "--time", paramLabel = "T", description = "The max- events: from time 0 to T. workload: at T.")
    private @Nullable String time;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "auto (default), tilting, asmussen-kroese, ladder, steering, largest-job, conditioning, splitting or plain.")
    private String method = "auto";

    @Option(names = "--network", hidden = true)
    private @Nullable Path network;

    @Override
    Study study(Inputs inputs, Consumer<String> warnings) {
        refuseNetwork();
        return super.study(inputs, warnings);
    }

    @Override
    Solver solver(Goal goal, Inputs inputs, Consumer<String> warnings) {
        refuseNetwork();
        return super.solver(goal, inputs, warnings);
    }

    private void refuseNetwork() {
        if (network != null) {
            throw new BadArgument(
                    "network",
                    "rare is for one station; for a network's tails use stationary or maxima, with --levels or --quantiles");
        }
    }

    @Override
    protected String remedyForSlowPreparation() {
        return "allow more time. --probabilities needs several times the pilots of --levels, and down to about 1e-5"
                + " the --quantiles of `stationary` or `maxima` need none";
    }

    @Override
    protected Study study(QueueModel queue) {
        if (customers != null && time != null) {
            throw new BadInput("give one horizon: --customers N or --time T, not both");
        }
        Rare study = Rare.of(queue, Values.choice("event", event, Rare.Event.class))
                .method(Values.choice("method", method, Rare.Method.class));
        study = customers == null ? study : study.customers(Values.whole("customers", customers));
        study = time == null ? study : study.time(Values.time("time", time));
        study = probabilities == null ? study : study.probabilities(Values.shares("probabilities", probabilities));
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }
}
