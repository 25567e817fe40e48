package io.lindley.network;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one table of a network file. A key that has its default value is left out. */
final class TomlTable {
    private static final Pattern BARE = Pattern.compile("[A-Za-z0-9_-]+");

    private final StringBuilder lines = new StringBuilder();

    TomlTable(String kind, String name) {
        lines.append('[').append(kind).append('.').append(key(name)).append("]\n");
    }

    private static String key(String name) {
        return BARE.matcher(name).matches() ? name : quoted(name);
    }

    private static String quoted(Object value) {
        return '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private TomlTable line(String key, String value) {
        lines.append(key).append(" = ").append(value).append('\n');
        return this;
    }

    TomlTable text(String key, @Nullable Object value) {
        return value == null ? this : line(key, quoted(value));
    }

    TomlTable number(String key, int value, int usual) {
        return value == usual ? this : line(key, Integer.toString(value));
    }

    TomlTable textOrNumber(String key, String value) {
        return value.matches("\\d+") ? line(key, value) : text(key, value);
    }

    <T extends Serializable> TomlTable bySource(String key, BySource<T> setting, T none, List<String> sources) {
        if (setting.named().isEmpty()) {
            return text(key, setting.usual().equals(none) ? null : setting.usual());
        }
        return line(
                key,
                Stream.concat(sources.stream(), setting.named().keySet().stream())
                        .distinct()
                        .filter(source -> !setting.forSource(source).equals(none))
                        .map(source -> key(source) + " = " + quoted(setting.forSource(source)))
                        .collect(Collectors.joining(", ", "{ ", " }")));
    }

    @Override
    public String toString() {
        return lines.toString();
    }
}
