package io.lindley.runner.cli.solving;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Row;
import io.lindley.runner.cli.options.FlagValues;
import io.lindley.runner.output.Words;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * What a solve looks for, and the command's flags with which to ask.
 *
 * @param flags those that were given, with what it takes to get the targets' rows
 */
public record Goal(Unknown unknown, List<Target> targets, FlagValues flags) {
    private static final Pattern LOSS = Pattern.compile("(?i)\\s*loss\\s*");

    static Goal of(Unknown unknown, List<Target> targets, FlagValues flags) {
        List<Target> named = targets.stream()
                .map(target -> target.on(asReported(target.row(), flags)))
                .toList();
        Goal goal = new Goal(unknown, named, TargetRows.askFor(named, unknown, flags));
        if (goal.variesLevel()
                && named.stream().anyMatch(target -> !target.row().at().isEmpty())) {
            throw new BadArgument("target", "the level is the capacity that is sought; write \"probability<=1e-9\"");
        }
        return goal;
    }

    /** The row under the name that this command gives it, where another command has another name for the same thing. */
    private static Row asReported(Row row, FlagValues flags) {
        String quantity = row.quantity();
        if (isRareLoss(flags) && quantity.equals("loss_probability")) {
            return new Row("probability", row.at());
        }
        if (flags.commandName().equals("replay")) {
            Map<String, Double> keys = new LinkedHashMap<>(row.at());
            if (!quantity.endsWith("_moment") || !keys.remove("k", 1.0)) {
                return row;
            }
            Row mean = new Row(quantity.replace("_moment", "_mean"), keys);
            for (Map.Entry<String, String> name : row.names().entrySet()) {
                mean = mean.at(name.getKey(), name.getValue());
            }
            return mean;
        }
        return quantity.endsWith("_mean") && flags.has("moments")
                ? new Row(quantity.replace("_mean", "_moment"), row.at()).at("k", 1)
                : row;
    }

    private static boolean isRareLoss(FlagValues flags) {
        return LOSS.matcher(String.valueOf(flags.text("event"))).matches();
    }

    /** Whether the servers are sought for each window. */
    public boolean isSchedule() {
        return SolveOptions.isSchedule(flags.text("solve"));
    }

    /** The word for the command's rare event, or nothing. */
    public String event() {
        return Objects.requireNonNullElse(flags.text("event"), "").strip().toLowerCase(Locale.ROOT);
    }

    /** For the rare event of a loss, the capacity is the level. */
    private boolean variesLevel() {
        return unknown == Unknown.CAPACITY && isRareLoss(flags);
    }

    /** The flags with which the command asks about one value of the unknown. */
    public FlagValues at(double value) {
        // A load that is sought replaces the rate, as it rescales the arrivals.
        FlagValues given = unknown == Unknown.LOAD && flags.has("rate") ? flags.with("rate", null) : flags;
        return given.with(variesLevel() ? "levels" : Words.of(unknown), Numbers.text(value));
    }

    /** What the reader of the answer should know about the question. */
    public List<String> warnings() {
        return unknown == Unknown.SERVERS && flags.text("load") != null
                ? List.of("--load is per server, so the work grows with each server that is added; to hold the work"
                        + " fixed, leave out --load and give "
                        + (flags.has("arrivals") ? "--rate or --arrivals" : "--size-scale"))
                : List.of();
    }
}
