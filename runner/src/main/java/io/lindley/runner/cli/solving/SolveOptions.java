package io.lindley.runner.cli.solving;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.options.FlagValues;
import io.lindley.runner.cli.options.HelpOrder;
import io.lindley.runner.cli.options.Values;
import io.lindley.solve.Solver;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that turn a question into a search. */
public final class SolveOptions {
    @Option(
            names = "--solve",
            order = HelpOrder.SOLVING,
            paramLabel = "servers|capacity|load",
            description =
                    "Find the fewest servers, the least capacity or the largest load that meets every target. In a network: NAME.servers, .replicas, .capacity or .users, or traffic.")
    private @Nullable String unknown;

    @Option(
            names = "--target",
            order = HelpOrder.SOLVING,
            paramLabel = "ROW<=VALUE",
            description =
                    "A bound on a row, in quotes, as in \"wait_quantile{p=0.95} <= 1\", or a lower one with >=. It may be repeated.")
    private @Nullable List<String> targets;

    /** What the flags ask for, if anything. The given values are those of the whole command. */
    public Optional<Goal> goal(FlagValues flags) {
        if (unknown == null) {
            if (targets != null) {
                throw new BadArgument("target", "say what to find, with --solve servers, capacity or load");
            }
            return Optional.empty();
        }
        Unknown sought = flags.hasNetwork()
                ? Solver.kindInNetwork(unknown.strip())
                : Values.choice("solve", unknown, Unknown.class);
        if (targets == null) {
            throw new BadArgument("solve", "give what must hold, as in --target \"wait_quantile{p=0.95}<=1\"");
        }
        return Optional.of(Goal.of(sought, targets.stream().map(Target::parse).toList(), flags));
    }

    /** Refuses to solve for a flag that a sweep sets. */
    public void requireNotAmong(Set<String> swept) {
        if (unknown != null && swept.stream().map(SolveOptions::plain).anyMatch(plain(unknown)::equalsIgnoreCase)) {
            throw new BadArgument(
                    "solve",
                    "the search sets " + (unknown.contains(".") ? "" : "--") + unknown
                            + " itself, so it cannot be swept too");
        }
    }

    private static String plain(String key) {
        return key.strip().replaceFirst("^(source|station)\\.(?=.*\\.)", "");
    }
}
