package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.runner.cli.options.Values;
import io.lindley.study.NetworkTransient;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import io.lindley.study.TransientWindows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "The workload, the queue length or a customer's delay at given times or in windows, at any load.",
            "",
            "Example:",
            "  lindley transient --load 0.8 --service \"pareto(shape=2.5,mean=1)\" --discipline ps --times 1,10",
            ""
        })
final class TransientCommand extends NetworkCommand {
    @Option(names = "--times", paramLabel = "LIST", description = "The times to observe.")
    private @Nullable String times;

    @Option(
            names = "--windows",
            paramLabel = "LIST",
            description =
                    "Give instead the rows of `stationary` between each two of these edges, over all who arrive there.")
    private @Nullable String windows;

    @Option(
            names = "--exp-time-rates",
            paramLabel = "LIST",
            description = "Observe instead at exponential times with these rates.")
    private @Nullable String rates;

    @Option(names = "--moments", paramLabel = "K", description = "Raw moments 1 to K (default 2, at most 8).")
    private String moments = "2";

    @Option(
            names = "--max-n",
            paramLabel = "N",
            description = "The probability of n present, or of n departures, for n from 0 to N.")
    private @Nullable String maxN;

    @Option(
            names = "--levels",
            paramLabel = "LIST",
            description = "The probability that the workload, wait or sojourn is above each.")
    private @Nullable String levels;

    @Option(names = "--quantiles", paramLabel = "LIST", description = "Their percentiles, as in 0.5,0.99.")
    private @Nullable String quantiles;

    @Option(
            names = "--of",
            paramLabel = "WHAT",
            description =
                    "Some of queue, workload, wait, sojourn and departures (default queue,workload). The wait and the sojourn are those of one more customer, who arrives at the time observed. Windows have flow in place of departures, and all five by default.")
    private @Nullable String of;

    @Option(names = "--initial-work", paramLabel = "X", description = "Start with one customer who has this much work.")
    private String initialWork = "0";

    @Option(
            names = "--initial-customers",
            paramLabel = "N",
            description = "Start with N customers with fresh service times.")
    private String initialCustomers = "0";

    @Option(names = "--no-controls", description = "Give plain averages, without control variates.")
    private boolean noControls;

    @Override
    protected Study study(QueueModel queue) {
        return windows == null ? atTimes(queue) : inWindows(TransientWindows.of(queue), windows);
    }

    private Study inWindows(TransientWindows plain, String edges) {
        if (times != null || rates != null) {
            throw new BadArgument(
                    "windows", "give either these or --" + (times != null ? "times" : "exp-time-rates") + ", not both");
        }
        TransientWindows study = plain.edges(Values.times("windows", edges))
                .moments(Values.integer("moments", moments))
                .initialWork(Values.time("initial-work", initialWork))
                .initialCustomers(Values.integer("initial-customers", initialCustomers));
        study = maxN == null ? study : study.maxN(Values.integer("max-n", maxN));
        study = quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
        if (of != null) {
            study = study.only(Arrays.stream(of.split(",", -1))
                    .map(name -> Values.choice("of", name.strip(), Stationary.Quantity.class))
                    .toArray(Stationary.Quantity[]::new));
        }
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }

    private Study atTimes(QueueModel queue) {
        Transient study = Transient.of(queue)
                .moments(Values.integer("moments", moments))
                .initialWork(Values.time("initial-work", initialWork))
                .initialCustomers(Values.integer("initial-customers", initialCustomers));
        if (times != null && rates != null) {
            throw new BadArgument("times", "give either these or --exp-time-rates, not both");
        }
        study = noControls ? study.withoutControls() : study;
        study = times == null ? study : study.times(Values.times("times", times));
        study = rates == null ? study : study.exponentialTimes(Values.rates("exp-time-rates", rates));
        study = maxN == null ? study : study.maxN(Values.integer("max-n", maxN));
        study = quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
        if (of != null) {
            study = study.only(quantities(of));
        }
        return levels == null ? study : study.levels(Values.times("levels", levels));
    }

    private static Transient.Quantity[] quantities(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(name -> Values.choice("of", name.strip(), Transient.Quantity.class))
                .toArray(Transient.Quantity[]::new);
    }

    @Override
    List<String> flagsForNetworks() {
        return windows == null
                ? List.of("times", "moments", "levels", "quantiles", "of", "no-controls")
                : List.of("times", "windows", "moments", "max-n", "levels", "quantiles", "of", "no-controls");
    }

    @Override
    Study study(Network network) {
        if (windows != null) {
            return inWindows(TransientWindows.of(network), windows);
        }
        NetworkTransient study = NetworkTransient.of(network).moments(Values.integer("moments", moments));
        study = of == null ? study : study.only(quantities(of));
        study = times == null ? study : study.times(Values.times("times", times));
        study = levels == null ? study : study.levels(Values.times("levels", levels));
        return quantiles == null ? study : study.quantiles(Values.percentiles("quantiles", quantiles));
    }
}
