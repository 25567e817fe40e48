package io.lindley.runner.network;

import io.lindley.runner.cli.options.Change;
import io.lindley.runner.cli.options.StationOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One source or station as text, before any of it has a meaning.
 *
 * @param kind {@code source} or {@code station}
 * @param entries by key; one for a single source has a key such as {@code service.clerks}
 */
record Block(String kind, String name, int line, Map<String, Entry> entries) {
    static final List<String> KINDS = List.of("source", "station");

    /** The keys of a station that may be a table by source. */
    static final List<String> BY_SOURCE = List.of("service", "calls", "next");

    private static final List<String> SOURCE_KEYS = List.of("arrivals", "rate", "batch", "users", "think", "calls");
    private static final List<String> STATION_KEYS = Stream.of(BY_SOURCE, StationOptions.keys(), List.of("when-full"))
            .flatMap(List::stream)
            .toList();

    /** A value, from a line of the file or else from a change. */
    record Entry(String text, int line, @Nullable Change change) {}

    boolean isStation() {
        return kind.equals("station");
    }

    List<String> keys() {
        return isStation() ? STATION_KEYS : SOURCE_KEYS;
    }

    /** Whether the key is one of {@link #keys}, or one of those for a single source. */
    boolean takes(String key) {
        int dot = key.indexOf('.');
        return dot < 0 ? keys().contains(key) : isStation() && BY_SOURCE.contains(key.substring(0, dot));
    }

    /** As messages and {@link io.lindley.network.Network#validate} name it. */
    String path() {
        return kind + "." + name;
    }

    /** This block with a key changed. That replaces a whole table by source, and a rate and arrivals replace each other. */
    Block with(String key, Change change) {
        String rival = key.equals("rate") ? "arrivals" : key.equals("arrivals") ? "rate" : key;
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.entrySet()
                .removeIf(old -> old.getValue().change() == null
                        && (old.getKey().equals(rival) || old.getKey().startsWith(key + ".")));
        changed.put(key, new Entry(change.value(), 0, change));
        return new Block(kind, name, line, changed);
    }
}
