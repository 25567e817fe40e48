package io.lindley.runner.tracking;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;

/** Reads what JMH writes under {@code -rf json}. Only the name, the score and its unit must be there. */
final class JmhJson {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** The gc profiler's bytes an operation. Before JMH 1.37 the name had a dot in front, which encodings mangle. */
    static final String ALLOCATION = "gc.alloc.rate.norm";

    private final String name;
    private final List<Measurement> measurements = new ArrayList<>();

    private JmhJson(String name) {
        this.name = name;
    }

    static Results parse(String name, String text) {
        try (JsonParser parser = MAPPER.createParser(text.toCharArray())) {
            return new JmhJson(name).results(parser);
        } catch (JsonProcessingException e) {
            throw malformed(name, text, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static BadInput malformed(String name, String text, JsonProcessingException failure) {
        JsonLocation at = failure.getLocation();
        if (at == null) {
            return new BadInput(name + " is not JSON that can be read: " + failure.getOriginalMessage());
        }
        String content = text.strip();
        boolean closed = content.endsWith(content.startsWith("[") ? "]" : "}");
        return new BadInput(
                closed && at.getCharOffset() < text.stripTrailing().length()
                        ? name + " is not valid JSON at line " + at.getLineNr() + ", column " + at.getColumnNr()
                        : name + " is cut short: its JSON does not end");
    }

    private Results results(JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_ARRAY) {
            throw new BadInput(name + " is JSON but not a JMH result, which is a list of benchmarks");
        }
        String jdk = null;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                throw foreign("is not an object");
            }
            JsonNode entry = object(parser, "");
            measurements.add(measurement(entry));
            jdk = entry.path("jdkVersion").asText(jdk);
        }
        if (parser.nextToken() != null) {
            throw new BadInput(name + " goes on after its list of benchmarks, at line "
                    + parser.currentLocation().getLineNr() + "; keep each run in a file of its own");
        }
        return Results.of(name, measurements, jdk);
    }

    /** An object without its percentiles and other profilers' metrics, which are most of the file. */
    private static JsonNode object(JsonParser parser, String parent) throws IOException {
        var object = MAPPER.createObjectNode();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (parent.equals("secondaryMetrics") ? !field.endsWith(ALLOCATION) : field.equals("scorePercentiles")) {
                parser.skipChildren();
            } else if (value == JsonToken.START_OBJECT) {
                object.set(field, object(parser, field));
            } else {
                object.set(field, MAPPER.readTree(parser));
            }
        }
        return object;
    }

    private Measurement measurement(JsonNode entry) {
        JsonNode metric = entry.path("primaryMetric");
        if (!entry.path("benchmark").isTextual() || !metric.has("score") || !metric.has("scoreUnit")) {
            throw foreign("lacks a \"benchmark\", or a \"primaryMetric\" with its \"score\" and \"scoreUnit\"");
        }
        Map<String, String> params = new HashMap<>();
        entry.path("params")
                .properties()
                .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
        var series = new Series(
                entry.get("benchmark").asText(),
                params,
                entry.path("mode").asText(),
                entry.path("threads").asInt(1));
        String unitText = metric.get("scoreUnit").asText();
        Unit unit = Unit.parse(unitText).orElseThrow(() -> foreign("has the unit \"" + unitText + "\""));
        double score = number(metric.get("score"));
        return Measurement.ofScore(series, score, unit, spread(entry, metric, score), bytes(entry));
    }

    private Spread spread(JsonNode entry, JsonNode metric, double score) {
        double error = number(metric.path("scoreError"));
        if (metric.has("scoreError") && !Double.isFinite(error)) {
            return Spread.UNKNOWN;
        }
        JsonNode histograms = metric.path("rawDataHistogram");
        Spread spread = Spread.of(
                histograms.isEmpty()
                        ? forks(metric.path("rawData"), this::number)
                        : forks(histograms, this::histogramMean));
        if (spread.basis() != Spread.Basis.NONE) {
            return spread;
        }
        double samples = histograms.isEmpty()
                ? Math.max(1.0, entry.path("forks").asInt())
                        * entry.path("measurementIterations").asInt()
                : sum(histograms.path(0).path(0), bin -> number(bin.path(1)));
        return Spread.ofSummary(score, error, samples < 3 ? Spread.USUAL_FORKS : samples);
    }

    /** The median over iterations, since the JIT compiler may still be removing allocations in the first. */
    private double bytes(JsonNode entry) {
        for (JsonNode metric : entry.path("secondaryMetrics")) {
            double[] iterations = forks(metric.path("rawData"), this::number).stream()
                    .flatMapToDouble(DoubleStream::of)
                    .toArray();
            if (metric.has("score")) {
                return iterations.length > 0 ? StatUtils.percentile(iterations, 50) : number(metric.get("score"));
            }
        }
        return Double.NaN;
    }

    private static List<double[]> forks(JsonNode data, ToDoubleFunction<JsonNode> iterationScore) {
        return data.valueStream()
                .filter(fork -> !fork.isEmpty())
                .map(fork -> fork.valueStream().mapToDouble(iterationScore).toArray())
                .toList();
    }

    /** Sample mode gives each iteration as pairs of a time and how often it was seen. */
    private double histogramMean(JsonNode bins) {
        return sum(bins, bin -> number(bin.path(0)) * number(bin.path(1))) / sum(bins, bin -> number(bin.path(1)));
    }

    private static double sum(JsonNode array, ToDoubleFunction<JsonNode> term) {
        return array.valueStream().mapToDouble(term).sum();
    }

    private double number(JsonNode node) {
        if (node.isNumber()) {
            return node.doubleValue();
        }
        if (node.isMissingNode() || node.isNull()) {
            return Double.NaN;
        }
        return JmhCsv.number(node.asText()).orElseThrow(() -> foreign("has " + node + " where a number belongs"));
    }

    private BadInput foreign(String fault) {
        return new BadInput(name + " is not a JMH result: entry " + (measurements.size() + 1) + " " + fault);
    }
}
