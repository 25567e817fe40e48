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
    /** The words of {@code --solve} for one station. */
    private enum Sought {
        SERVERS,
        CAPACITY,
        LOAD,
        SCHEDULE
    }

    @Option(
            names = "--solve",
            order = HelpOrder.SOLVING,
            paramLabel = "servers|capacity|load|schedule",
            description =
                    "Find the fewest servers, the least capacity or the largest load that meets every target. A schedule is the fewest servers in each of `transient --windows`. In a network: NAME.servers, .replicas, .capacity, .schedule or .users, or traffic.")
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
        Unknown sought = sought(unknown.strip(), flags);
        if (targets == null) {
            throw new BadArgument("solve", "give what must hold, as in --target \"wait_quantile{p=0.95}<=1\"");
        }
        return Optional.of(Goal.of(sought, targets.stream().map(Target::parse).toList(), flags));
    }

    private static Unknown sought(String word, FlagValues flags) {
        if (flags.hasNetwork() && scheduledStation(word).isEmpty()) {
            return Solver.kindInNetwork(word);
        }
        if (!flags.hasNetwork() && Values.choice("solve", word, Sought.class) != Sought.SCHEDULE) {
            return Values.choice("solve", word, Unknown.class);
        }
        if (flags.text("windows") == null) {
            throw new BadArgument(
                    "solve", "a schedule has a count for each window; use `transient` with --windows, as in 0,30m,1h");
        }
        return Unknown.SERVERS;
    }

    static boolean isSchedule(@Nullable String word) {
        return word != null
                && (word.strip().equalsIgnoreCase("schedule")
                        || !scheduledStation(word).isEmpty());
    }

    /** The NAME of {@code NAME.schedule}, or nothing. */
    static String scheduledStation(String word) {
        return word.strip().endsWith(".schedule") ? word.strip().replaceFirst("\\.schedule$", "") : "";
    }

    /** Refuses to solve for a flag that a sweep sets. */
    public void requireNotAmong(Set<String> swept) {
        if (isSchedule(unknown) && swept.contains("servers")) {
            throw new BadArgument("solve", "the search sets --servers itself, so it cannot be swept too");
        }
        if (unknown != null
                && swept.stream()
                        .map(SolveOptions::plain)
                        .anyMatch(plain(unknown).replaceFirst("\\.schedule$", ".servers")::equalsIgnoreCase)) {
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
