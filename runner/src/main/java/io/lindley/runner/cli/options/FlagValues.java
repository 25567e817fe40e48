package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The values of a command's flags at one moment. Sweeps and solves change a few and ask the command again, so a command
 * needs no code of its own for either.
 */
public final class FlagValues {
    private final CommandSpec command;
    private final IdentityHashMap<ArgSpec, @Nullable Object> values;

    private FlagValues(CommandSpec command, IdentityHashMap<ArgSpec, @Nullable Object> values) {
        this.command = command;
        this.values = values;
    }

    public static FlagValues of(CommandSpec command) {
        IdentityHashMap<ArgSpec, @Nullable Object> values = new IdentityHashMap<>();
        for (ArgSpec argument : command.args()) {
            Object value = argument.getValue();
            values.put(argument, value instanceof List<?> items ? new ArrayList<>(items) : value);
        }
        return new FlagValues(command, values);
    }

    public String commandName() {
        return command.name();
    }

    /** Whether the command has this flag, named without its dashes. */
    public boolean has(String flag) {
        return command.findOption("--" + flag) != null;
    }

    /** The flag's text; null if it has none, or if there is no such flag. */
    public @Nullable String text(String flag) {
        return values.get(command.findOption("--" + flag)) instanceof String text ? text : null;
    }

    /** Whether the question is about a network. */
    public boolean hasNetwork() {
        return values.get(command.findOption("--network")) instanceof Path;
    }

    /** These values with one changed. Null takes the flag away. A key such as {@code web.servers} is one of {@code --set}. */
    public FlagValues with(String flag, @Nullable String text) {
        IdentityHashMap<ArgSpec, @Nullable Object> changed = new IdentityHashMap<>(values);
        if (Change.isKey(flag) && text != null) {
            List<?> changes = (List<?>) Objects.requireNonNull(values.get(command.findOption("--set")));
            changed.put(
                    command.findOption("--set"),
                    changes.stream()
                            .map(each -> Change.parse(each.toString()))
                            .map(each -> (each.key().equals(flag) ? new Change(flag, text) : each).toString())
                            .toList());
        } else {
            changed.put(Objects.requireNonNull(command.findOption("--" + flag)), text);
        }
        return new FlagValues(command, changed);
    }

    /** The refusal under the flag that was typed, where the load or the arrivals were given in another way. */
    public BadArgument asTyped(BadArgument refusal) {
        List<String> ways = List.of("load", "rate", "claim-rate", "arrivals");
        if (!ways.contains(refusal.argument()) || text(refusal.argument()) != null) {
            return refusal;
        }
        return ways.stream()
                .filter(flag -> text(flag) != null)
                .findFirst()
                .map(flag -> new BadArgument(flag, refusal.reason()))
                .orElse(refusal);
    }

    /** Does something while the command has these values. Jobs share a command, so they take turns. */
    public <T> T during(Supplier<T> action) {
        synchronized (command) {
            FlagValues before = of(command);
            values.forEach(ArgSpec::setValue);
            try {
                return action.get();
            } finally {
                before.values.forEach(ArgSpec::setValue);
            }
        }
    }
}
