package io.lindley.runner.cli.solving;

import io.lindley.base.text.Numbers;
import io.lindley.base.text.Units;
import io.lindley.runner.cli.options.FlagValues;
import io.lindley.runner.cli.options.Values;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to a command's flags whatever makes it report the rows that the targets name. */
final class TargetRows {
    /** The flag that lists the values of a row's key. */
    private static final Map<String, String> LISTS =
            Map.of("p", "quantiles", "x", "levels", "t", "times", "lag", "lags");

    /** The flag that gives the largest value of a row's key. */
    private static final Map<String, String> LIMITS = Map.of("k", "moments", "n", "max-n");

    /** The word of {@code --of} for a quantity, by the first word of the quantity's name. */
    private static final Map<String, String> GROUPS = Map.of(
            "queue", "queue",
            "arrival", "queue",
            "workload", "workload",
            "wait", "wait",
            "sojourn", "sojourn",
            "loss", "flow",
            "service", "flow",
            "abandon", "flow",
            "throughput", "flow",
            "utilisation", "flow");

    private TargetRows() {}

    static FlagValues askFor(List<Target> targets, Unknown unknown, FlagValues given) {
        FlagValues flags = given;
        Set<String> groups = new LinkedHashSet<>();
        for (Target target : targets) {
            String quantity = target.row().quantity();
            for (Map.Entry<String, Double> key : target.row().at().entrySet()) {
                flags = askFor(quantity, key.getKey(), key.getValue(), flags);
            }
            Optional.ofNullable(group(quantity, flags)).ifPresent(groups::add);
        }
        String of = flags.text("of");
        if (groups.isEmpty() || !List.of("stationary", "transient").contains(flags.commandName())) {
            return flags;
        }
        if (of != null) {
            Stream.of(of.split(",", -1)).map(String::strip).forEach(groups::add);
        } else if (areReportedUnasked(groups, unknown, flags)) {
            return flags;
        } else {
            groups.addAll(groupsAskedFor(given));
        }
        return flags.with("of", String.join(",", groups));
    }

    private static @Nullable String group(String quantity, FlagValues flags) {
        if (quantity.startsWith("departures_") && flags.has("times") && flags.text("windows") == null) {
            return "departures";
        }
        if (quantity.equals("failure_probability")) {
            return flags.commandName().equals("transient") && flags.text("windows") == null ? "sojourn" : "flow";
        }
        return GROUPS.get(quantity.split("_", 2)[0]);
    }

    private static FlagValues askFor(String quantity, String key, double value, FlagValues flags) {
        String flag = quantity.equals("level") ? "probabilities" : LISTS.getOrDefault(key, LIMITS.get(key));
        if (flag == null || !flags.has(flag)) {
            return flags;
        }
        String given = flags.text(flag);
        String wanted = Numbers.text(value);
        if (given == null) {
            return flags.with(flag, wanted);
        }
        if (LIMITS.containsKey(key)) {
            return Values.number(flag, given) >= value ? flags : flags.with(flag, wanted);
        }
        return Arrays.stream(Values.list(flag, given, key.equals("p") ? Units::percentile : Units::any))
                        .anyMatch(each -> each == value)
                ? flags
                : flags.with(flag, given + "," + wanted);
    }

    /** The words of {@code --of} that the given flags would be useless without. */
    private static List<String> groupsAskedFor(FlagValues given) {
        boolean atTimes = given.commandName().equals("transient") && given.text("windows") == null;
        String tails = atTimes && !given.hasNetwork() ? "workload" : "sojourn";
        return new TreeMap<>(Map.of("max-n", "queue", "lags", "workload", "levels", tails, "quantiles", tails))
                .entrySet().stream()
                        .filter(need -> given.text(need.getKey()) != null)
                        .map(Map.Entry::getValue)
                        .toList();
    }

    private static boolean areReportedUnasked(Set<String> groups, Unknown unknown, FlagValues flags) {
        if (flags.commandName().equals("transient")) {
            return List.of("queue", "workload").containsAll(groups);
        }
        return !groups.contains("flow")
                || flags.hasNetwork()
                || unknown == Unknown.CAPACITY
                || flags.text("patience") != null;
    }
}
