package io.lindley.engine;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The keys of a {@link Row}. As a map it has those whose values are numbers, and it carries those that are names. */
final class Keys extends AbstractMap<String, Double> {
    final Map<String, String> names;

    private final Map<String, Double> numbers;

    Keys(Map<String, Double> numbers, Map<String, String> names) {
        this.numbers = Collections.unmodifiableMap(new LinkedHashMap<>(numbers));
        this.names = names.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(names));
    }

    static Map<String, String> namesOf(Map<String, Double> keys) {
        return keys instanceof Keys known ? known.names : Map.of();
    }

    @Override
    public Set<Map.Entry<String, Double>> entrySet() {
        return numbers.entrySet();
    }
}
