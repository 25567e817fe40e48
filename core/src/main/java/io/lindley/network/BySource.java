package io.lindley.network;

import io.lindley.base.Internal;
import java.io.Serializable;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A setting of a station that may differ between the sources of requests.
 *
 * @param usual that of a source which is not named
 * @param <T> the setting
 */
@Internal
public record BySource<T extends Serializable>(T usual, SortedMap<String, T> named) implements Serializable {
    static <T extends Serializable> BySource<T> of(T usual) {
        return new BySource<>(usual, Collections.emptySortedMap());
    }

    BySource<T> withUsual(T value) {
        return new BySource<>(value, named);
    }

    BySource<T> with(String source, T value) {
        SortedMap<String, T> more = new TreeMap<>(named);
        more.put(source, value);
        return new BySource<>(usual, Collections.unmodifiableSortedMap(more));
    }

    public T forSource(String source) {
        return named.getOrDefault(source, usual);
    }

    /** Every value, the usual one first. */
    public Stream<T> values() {
        return Stream.concat(Stream.of(usual), named.values().stream());
    }
}
