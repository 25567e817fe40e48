package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.network.Network;
import io.lindley.runner.cli.execution.Inputs;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.cli.solving.Goal;
import io.lindley.solve.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** A question that can be asked of one station, or of a network. */
abstract class NetworkCommand extends QuestionCommand {
    @Option(
            names = "--network",
            paramLabel = "FILE",
            description =
                    "In place of the model's flags: a TOML file of sources, and of stations that call each other.")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "NAME.KEY=VALUE",
            description = "Replaces a key of the network, as in web.servers=8. It may be repeated.")
    private List<String> changes = new ArrayList<>();

    @Option(names = "--traffic", paramLabel = "X", description = "Multiplies the rate of the network's open sources.")
    private @Nullable String traffic;

    /** The question that this command's own flags ask of the network. */
    abstract Study study(Network network);

    /** Those of this command's own flags that have a meaning with a network, without their dashes. */
    abstract List<String> flagsForNetworks();

    @Override
    final Study study(Inputs inputs, Consumer<String> warnings) {
        checkFlags();
        return file == null ? super.study(inputs, warnings) : study(withTraffic(network(file, inputs, warnings)));
    }

    @Override
    final Solver solver(Goal goal, Inputs inputs, Consumer<String> warnings) {
        checkFlags();
        if (file == null) {
            return super.solver(goal, inputs, warnings);
        }
        String unknown = Objects.requireNonNull(goal.flags().text("solve")).strip();
        Network network = network(file, inputs, warnings);
        return Solver.of(
                unknown,
                unknown.equals("traffic") ? network : withTraffic(network),
                each -> goal.flags().during(() -> study(each)));
    }

    private Network network(Path path, Inputs inputs, Consumer<String> warnings) {
        Inputs named = inputs.namedIn(path);
        return inputs.network(path, warnings)
                .network(
                        law -> named.law(law, warnings),
                        changes.stream().map(Change::parse).toList(),
                        law -> inputs.law(law, warnings));
    }

    private Network withTraffic(Network network) {
        return traffic == null ? network : network.withTraffic(Values.share("traffic", traffic));
    }

    /** Refuses a flag that would be ignored. */
    private void checkFlags() {
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String flag = option.longestName().substring(2);
            boolean ofNetworks = List.of("network", "set", "traffic", "station").contains(flag);
            if (file == null && ofNetworks) {
                throw new BadArgument(flag, "it is about a network, so it needs --network FILE");
            }
            if (file == null || ofNetworks || flagsForNetworks().contains(flag)) {
                continue;
            }
            if (Objects.requireNonNull(spec.mixins().get("model")).findOption(flag) != null) {
                throw new BadArgument(flag, "the network's file describes the model; " + inPlaceOf(flag));
            }
            if (spec.mixins().values().stream().allMatch(shared -> shared.findOption(flag) == null)) {
                throw new BadArgument(flag, "it is for one station, and has no meaning with --network");
            }
        }
    }

    private static String inPlaceOf(String flag) {
        return switch (flag) {
            case "load" -> "scale its arrivals with --traffic";
            case "class" -> "give each class a source of its own there";
            default -> "change it there, or with --set NAME." + flag + "=VALUE";
        };
    }
}
