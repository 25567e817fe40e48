package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.error.BadInput;
import io.lindley.study.Maxima;
import io.lindley.study.NetworkMaxima;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "The largest wait, workload or queue length from an empty start, with its extreme-value limit.",
            "",
            "Example:",
            "  lindley maxima --load 0.8 --service \"pareto(shape=2.5,mean=1)\" --customers 10000 --levels 100",
            ""
        })
final class MaximaCommand extends NetworkCommand {
    @Option(
            names = "--of",
            paramLabel = "WHAT",
            description = "wait (default), workload or queue. In a network: sojourn (default) or queue.")
    private @Nullable String of;

    @Option(names = "--station", paramLabel = "NAME", description = "In a network: only this station's visits.")
    private @Nullable String station;

    @Option(names = "--customers", paramLabel = "N", description = "Over the first N customers.")
    private @Nullable String customers;

    @Option(names = "--cycles", paramLabel = "N", description = "Over N busy cycles.")
    private @Nullable String cycles;

    @Option(names = "--time", paramLabel = "T", description = "From time 0 to T.")
    private @Nullable String time;

    @Option(names = "--levels", paramLabel = "LIST", description = "The probability that the maximum is above each.")
    private @Nullable String levels;

    @Option(names = "--quantiles", paramLabel = "LIST", description = "The maximum's quantiles, as in 0.5,0.99.")
    private @Nullable String quantiles;

    @Override
    protected Study study(QueueModel queue) {
        Maxima study = switch (Values.choice("of", Objects.requireNonNullElse(of, "wait"), Extreme.Quantity.class)) {
            case WAIT -> Maxima.ofWait(queue);
            case WORKLOAD -> Maxima.ofWorkload(queue);
            case QUEUE -> Maxima.ofQueue(queue);
        };
        if (Stream.of(customers, cycles, time).filter(Objects::nonNull).count() != 1) {
            throw new BadInput("give exactly one horizon: --customers N, --cycles N or --time T");
        }
        study = customers == null ? study : study.customers(Values.whole("customers", customers));
        study = cycles == null ? study : study.cycles(Values.whole("cycles", cycles));
        study = time == null ? study : study.time(Values.time("time", time));
        study = levels == null ? study : study.levels(Values.times("levels", levels));
        return quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
    }

    @Override
    List<String> flagsForNetworks() {
        return List.of("of", "customers", "time", "levels", "quantiles");
    }

    @Override
    Study study(Network network) {
        NetworkMaxima study =
                switch (Objects.requireNonNullElse(of, "sojourn").strip().toLowerCase(Locale.ROOT)) {
                    case "sojourn" -> NetworkMaxima.ofSojourn(network);
                    case "queue" -> NetworkMaxima.ofQueue(network);
                    default -> throw new BadArgument("of", "in a network it is sojourn or queue, not '" + of + "'");
                };
        if ((customers == null) == (time == null)) {
            throw new BadInput("give exactly one horizon: --customers N, or for the queue --time T");
        }
        study = customers == null ? study : study.customers(Values.whole("customers", customers));
        study = time == null ? study : study.time(Values.time("time", time));
        study = station == null ? study : study.station(station);
        study = levels == null ? study : study.levels(Values.times("levels", levels));
        return quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
    }
}
