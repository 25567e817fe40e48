package io.lindley.runner.tracking.print;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.base.text.Numbers;
import io.lindley.runner.tracking.result.Series;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the tracking commands write a series and a number. What is unknown is an empty cell. */
final class SeriesCells {
    private SeriesCells() {}

    static String rounded(double value, int digits) {
        return Double.isNaN(value) ? "" : Numbers.text(value, digits);
    }

    /** To three decimals, so that a column of speedups lines up. */
    static String speedup(double value) {
        return value >= 0.01 && value < 100 ? String.format(Locale.ROOT, "%.3f", value) : rounded(value, 3);
    }

    static String bytes(double value) {
        return value < 0.005 ? "0" : rounded(value, value < 1 ? 1 : 3);
    }

    static String count(long count, String singular, String plural) {
        return count + " " + (count == 1 ? singular : plural);
    }

    /** A CSV header that begins with the columns of a series. */
    static List<String> header(String... rest) {
        return Stream.concat(Stream.of("benchmark", "params", "mode", "threads"), Stream.of(rest))
                .toList();
    }

    static List<String> row(Series series, String... rest) {
        String params = series.params().entrySet().stream()
                .map(param -> param.getKey() + "=" + param.getValue())
                .collect(Collectors.joining(" "));
        return Stream.concat(
                        Stream.of(series.benchmark(), params, series.mode(), String.valueOf(series.threads())),
                        Stream.of(rest))
                .toList();
    }

    static void write(JsonGenerator json, Series series) throws IOException {
        json.writeStringField("benchmark", series.benchmark());
        json.writeObjectFieldStart("params");
        for (Map.Entry<String, String> param : series.params().entrySet()) {
            json.writeStringField(param.getKey(), param.getValue());
        }
        json.writeEndObject();
        json.writeStringField("mode", series.mode());
        json.writeNumberField("threads", series.threads());
    }
}
