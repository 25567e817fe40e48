package io.lindley.engine;

import io.lindley.base.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The name of one number in a report, such as {@code Row.of("workload_moment").at("t", 10).at("k", 2)}.
 *
 * @param quantity what is estimated
 * @param at the keys whose values are numbers, in the order of display; the order does not count in equality
 */
public record Row(String quantity, Map<String, Double> at) {
    /** Copies the map. */
    public Row {
        at = new Keys(at, Keys.namesOf(at));
    }

    /** A row with no keys yet. */
    public static Row of(String quantity) {
        return new Row(quantity, Map.of());
    }

    /** This row with one more key. */
    public Row at(String key, double value) {
        Map<String, Double> keys = new LinkedHashMap<>(at);
        keys.put(key, value + 0.0);
        return new Row(quantity, new Keys(keys, names()));
    }

    /** This row with one more key whose value is a name, such as {@code station}. */
    public Row at(String key, String name) {
        Map<String, String> names = new LinkedHashMap<>(names());
        names.put(key, name);
        return new Row(quantity, new Keys(at, names));
    }

    /** The keys whose values are names. They are displayed before the others. */
    public Map<String, String> names() {
        return Keys.namesOf(at);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Row row
                && quantity.equals(row.quantity)
                && at.equals(row.at)
                && names().equals(row.names());
    }

    @Override
    public int hashCode() {
        // A map's own hash adds its entries' hashes, which collide often on a grid of small whole numbers.
        long hash = 31L * quantity.hashCode() + names().hashCode();
        for (Map.Entry<String, Double> entry : at.entrySet()) {
            hash += entry.hashCode() * 0x9e3779b97f4a7c15L * entry.hashCode();
        }
        return Long.hashCode(hash);
    }

    @Override
    public String toString() {
        StringJoiner keys = new StringJoiner(",", "{", "}").setEmptyValue("");
        names().forEach((key, name) -> keys.add(key + "=" + name));
        at.forEach((key, value) -> keys.add(key + "=" + Numbers.text(value)));
        return quantity + keys;
    }
}
