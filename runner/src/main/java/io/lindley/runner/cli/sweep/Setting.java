package io.lindley.runner.cli.sweep;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.base.text.Numbers;
import io.lindley.runner.output.Json;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The value of one key.
 *
 * @param value a String, Long, Double or Boolean, or a List of them
 * @param text the value as the command line would write it
 * @param line where the file sets it; 0 if the command line does
 */
public record Setting(Object value, String text, int line) {
    public Setting(Object value, int line) {
        this(value, text(value), line);
    }

    private static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Setting::text).collect(Collectors.joining(","));
        }
        if (value.equals(Double.POSITIVE_INFINITY)) {
            return "inf";
        }
        return value instanceof Double number ? Numbers.text(number) : value.toString();
    }

    void write(JsonGenerator json) throws IOException {
        write(json, value);
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number) {
            Json.number(json, number);
        } else {
            json.writeObject(value);
        }
    }
}
