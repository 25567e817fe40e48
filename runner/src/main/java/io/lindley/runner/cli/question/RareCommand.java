package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.Words;
import io.lindley.study.NetworkRare;
import io.lindley.study.Rare;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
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
final class RareCommand extends NetworkCommand {
    private static final String OVERFLOW = "overflow";

    @Option(
            names = "--event",
            paramLabel = "EVENT",
            description =
                    "wait (default), sojourn, loss, busy-period, workload, first-departure, cycle-wait, cycle-workload, cycle-queue, max-wait, max-workload, max-queue, or overflow, the mean time until the queue exceeds a level. In a network: sojourn (default), cycle-queue, max-queue or overflow.")
    private @Nullable String event;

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

    @Option(names = "--station", paramLabel = "NAME", description = "In a network: only this station's visits.")
    private @Nullable String station;

    @Override
    protected String remedyForSlowPreparation() {
        if (probabilities == null) {
            return "allow more time";
        }
        return "allow more time. --probabilities needs several times the pilots of --levels, and down to about 1e-5"
                + " the --quantiles of `stationary` or `maxima` need none";
    }

    @Override
    protected Study study(QueueModel queue) {
        if (customers != null && time != null) {
            throw new BadInput("give one horizon: --customers N or --time T, not both");
        }
        String asked = Objects.requireNonNullElse(event, "wait").strip().toLowerCase(Locale.ROOT);
        if (asked.equals(OVERFLOW)) {
            return overflow(queue);
        }
        List<String> events = Stream.concat(Stream.of(Rare.Event.values()).map(Words::of), Stream.of(OVERFLOW))
                .toList();
        if (!events.contains(asked)) {
            throw new BadArgument("event", "'" + event + "' is unknown" + Spelling.hintOrList(asked, events));
        }
        Rare study = Rare.of(queue, Values.choice("event", asked, Rare.Event.class))
                .method(Values.choice("method", method, Rare.Method.class));
        study = customers == null ? study : study.customers(Values.whole("customers", customers));
        study = time == null ? study : study.time(Values.time("time", time));
        study = probabilities == null ? study : study.probabilities(Values.shares("probabilities", probabilities));
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }

    private Study overflow(QueueModel queue) {
        if (probabilities != null) {
            throw new BadArgument("probabilities", "overflow gives mean times, so it takes --levels");
        }
        if (customers != null) {
            throw new BadArgument("customers", "overflow has no horizon");
        }
        if (Values.choice("method", method, Rare.Method.class) != Rare.Method.AUTO) {
            throw new BadArgument("method", "overflow chooses between plain paths and splitting by itself");
        }
        return withLevels(NetworkRare.overflowOf(queue));
    }

    @Override
    List<String> flagsForNetworks() {
        return List.of("event", "levels", "time");
    }

    @Override
    Study study(Network network) {
        String asked = Objects.requireNonNullElse(event, "sojourn");
        NetworkRare study = NetworkRare.of(network, Values.choice("event", asked, NetworkRare.Event.class));
        return withLevels(station == null ? study : study.station(station));
    }

    private NetworkRare withLevels(NetworkRare asked) {
        NetworkRare study = time == null ? asked : asked.time(Values.time("time", time));
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }
}
