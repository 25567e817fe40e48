package io.lindley.engine;

import io.lindley.base.text.Numbers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The name of one number in a report, such as {@code Row.of("workload_moment").at("t", 10).at("k", 2)}.
 *
 * @param quantity what is estimated
 * @param at where, in the order of display; the order does not count in equality
 */
public record Row(String quantity, Map<String, Double> at) {
    /** Copies the map. */
    public Row {
        at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
    }

    /** A row with no keys yet. */
    public static Row of(String quantity) {
        return new Row(quantity, Map.of());
    }

    /** This row with one more key. */
    public Row at(String key, double value) {
        Map<String, Double> keys = new LinkedHashMap<>(at);
        keys.put(key, value + 0.0);
        return new Row(quantity, keys);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Row row && quantity.equals(row.quantity) && at.equals(row.at);
    }

    @Override
    public int hashCode() {
        // A map's own hash adds its entries' hashes, which collide often on a grid of small whole numbers.
        long hash = quantity.hashCode();
        for (Map.Entry<String, Double> entry : at.entrySet()) {
            hash += entry.hashCode() * 0x9e3779b97f4a7c15L * entry.hashCode();
        }
        return Long.hashCode(hash);
    }

    @Override
    public String toString() {
        StringJoiner keys = new StringJoiner(",", "{", "}").setEmptyValue("");
        at.forEach((key, value) -> keys.add(key + "=" + Numbers.text(value)));
        return quantity + keys;
    }
}
