package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.runner.cli.options.Values;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Stationary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "The steady state: queue length, workload, wait, sojourn (latency) and losses. The load must be below 1, unless there is a capacity or a patience.",
            "",
            "Example:",
            "  lindley stationary --load 0.8 --service \"erlang(k=2,mean=1)\" --quantiles 0.99 --levels 5",
            ""
        })
final class StationaryCommand extends NetworkCommand {
    @Option(names = "--moments", paramLabel = "K", description = "Raw moments 1 to K (default 2, at most 8).")
    private String moments = "2";

    @Option(
            names = "--max-n",
            paramLabel = "N",
            description = "The probability of n present, and the service under way given n, for n up to N.")
    private @Nullable String maxN;

    @Option(
            names = "--levels",
            paramLabel = "LIST",
            description = "Tails of the workload, wait and sojourn, and cdfs of the service under way.")
    private @Nullable String levels;

    @Option(
            names = "--quantiles",
            paramLabel = "LIST",
            description = "Percentiles of the wait and the sojourn, as in 0.5,0.99.")
    private @Nullable String quantiles;

    @Option(names = "--lags", paramLabel = "LIST", description = "The workload's covariance at these lags.")
    private @Nullable String lags;

    @Option(
            names = "--of",
            paramLabel = "WHAT",
            description =
                    "Only some of queue, workload, wait, sojourn, service and flow, as in wait,sojourn. Fewer run faster.")
    private @Nullable String of;

    @Option(
            names = "--independence",
            description = "Under lifo, measure at each level whether the residuals of those present are independent.")
    private boolean independence;

    @Option(
            names = "--depth",
            paramLabel = "D",
            description = "With --independence, go down to the D-th latest of those preempted (default 1, at most 50).")
    private @Nullable String depth;

    @Option(names = "--no-controls", description = "Give plain averages, without control variates.")
    private boolean noControls;

    @Override
    protected Study study(QueueModel queue) {
        Stationary study = Stationary.of(queue).moments(Values.integer("moments", moments));
        if (of != null) {
            study = study.only(quantities(of));
        }
        study = maxN == null ? study : study.maxN(Values.integer("max-n", maxN));
        study = levels == null ? study : study.levels(Values.times("levels", levels));
        study = quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
        study = lags == null ? study : study.lags(Values.times("lags", lags));
        study = noControls ? study.withoutControls() : study;
        if (depth == null) {
            return independence ? study.independence() : study;
        }
        if (!independence) {
            throw new BadArgument("depth", "it is the depth of --independence, so give that too");
        }
        return study.independence(Values.integer("depth", depth));
    }

    private static Stationary.Quantity[] quantities(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(name -> Values.choice("of", name.strip(), Stationary.Quantity.class))
                .toArray(Stationary.Quantity[]::new);
    }

    @Override
    List<String> flagsForNetworks() {
        return List.of("moments", "max-n", "levels", "quantiles", "of", "no-controls");
    }

    @Override
    Study study(Network network) {
        NetworkStationary study = NetworkStationary.of(network).moments(Values.integer("moments", moments));
        study = of == null ? study : study.only(quantities(of));
        study = maxN == null ? study : study.maxN(Values.integer("max-n", maxN));
        study = levels == null ? study : study.levels(Values.times("levels", levels));
        return quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
    }
}
