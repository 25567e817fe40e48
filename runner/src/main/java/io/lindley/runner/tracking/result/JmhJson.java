package io.lindley.runner.tracking.result;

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
public final class JmhJson {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** The gc profiler's bytes an operation. Before JMH 1.37 the name had a dot in front, which encodings mangle. */
    static final String ALLOCATION = "gc.alloc.rate.norm";

    private final String name;
    private final List<Measurement> measurements = new ArrayList<>();
    private int entries;

    private JmhJson(String name) {
        this.name = name;
    }

    public static JmhRun parse(String name, String text) {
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

    private JmhRun results(JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_ARRAY) {
            throw new BadInput(name + " is JSON but not a JMH result, which is a list of benchmarks");
        }
        String jdk = null;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                throw foreign("is not an object");
            }
            JsonNode entry = object(parser, "");
            add(entry);
            entries++;
            jdk = entry.path("jdkVersion").asText(jdk);
        }
        if (parser.nextToken() != null) {
            throw new BadInput(name + " goes on after its list of benchmarks, at line "
                    + parser.currentLocation().getLineNr() + "; keep each run in a file of its own");
        }
        return JmhRun.of(name, measurements, jdk);
    }

    /** An object without its percentiles and other profilers' metrics, which are most of the file. */
    private static JsonNode object(JsonParser parser, String parent) throws IOException {
        var object = MAPPER.createObjectNode();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (parent.equals("secondaryMetrics")
                    ? !field.endsWith(ALLOCATION) && !GroupMethods.mayBeMethod(field)
                    : field.equals("scorePercentiles")) {
                parser.skipChildren();
            } else if (value == JsonToken.START_OBJECT) {
                object.set(field, object(parser, field));
            } else {
                object.set(field, MAPPER.readTree(parser));
            }
        }
        return object;
    }

    private void add(JsonNode entry) {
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
        ScoreUnit unit = ScoreUnit.parse(unitText).orElseThrow(() -> foreign("has the unit \"" + unitText + "\""));
        Measurement whole = measurement(entry, series, metric, unit, allocationMetric(entry));
        List<Measurement> secondary = new ArrayList<>();
        for (Map.Entry<String, JsonNode> other : entry.path("secondaryMetrics").properties()) {
            if (GroupMethods.mayBeMethod(other.getKey())) {
                ScoreUnit.parse(other.getValue().path("scoreUnit").asText())
                        .map(its -> measurement(
                                entry, series.groupMethod(other.getKey()), other.getValue(), its, MAPPER.missingNode()))
                        .ifPresent(secondary::add);
            }
        }
        measurements.add(whole);
        measurements.addAll(GroupMethods.among(secondary, whole));
    }

    private static JsonNode allocationMetric(JsonNode entry) {
        return entry.path("secondaryMetrics").properties().stream()
                .filter(metric -> metric.getKey().endsWith(ALLOCATION))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MAPPER.missingNode());
    }

    private Measurement measurement(
            JsonNode entry, Series series, JsonNode metric, ScoreUnit unit, JsonNode allocation) {
        var score = new Score(number(metric.path("score")), 0, unit);
        double iterationNanos = ScoreUnit.nanosOf(entry.path("measurementTime").asText());
        JsonNode histograms = metric.path("rawDataHistogram");
        List<double[]> scores = histograms.isEmpty()
                ? forks(metric.path("rawData"), this::number)
                : forks(histograms, this::histogramMean);
        // Medians over iterations, since the JIT compiler may still be removing allocations in the first.
        List<double[]> bytes = forks(allocation.path("rawData"), this::number);
        double allBytes = bytes.isEmpty()
                ? number(allocation.path("score"))
                : median(bytes.stream().flatMapToDouble(DoubleStream::of).toArray());
        List<Measurement.Fork> forks = new ArrayList<>();
        for (int i = 0; i < scores.size(); i++) {
            var own = new Score(StatUtils.mean(scores.get(i)), 0, unit);
            forks.add(new Measurement.Fork(
                    own.nanos(),
                    bytes.size() == scores.size()
                            ? Allocation.of(median(bytes.get(i)), series, own, iterationNanos)
                            : Allocation.UNKNOWN));
        }
        return new Measurement(
                series,
                score,
                spread(entry, metric, score.value(), scores),
                Allocation.of(allBytes, series, score, iterationNanos),
                forks);
    }

    private static double median(double[] values) {
        return StatUtils.percentile(values, 50);
    }

    private Spread spread(JsonNode entry, JsonNode metric, double score, List<double[]> forks) {
        double error = number(metric.path("scoreError"));
        if (metric.has("scoreError") && !Double.isFinite(error)) {
            return Spread.UNKNOWN;
        }
        JsonNode histograms = metric.path("rawDataHistogram");
        Spread spread = Spread.of(forks);
        if (spread.basis() != Spread.Basis.NONE) {
            return spread;
        }
        double samples = histograms.isEmpty()
                ? Math.max(1.0, entry.path("forks").asInt())
                        * entry.path("measurementIterations").asInt()
                : sum(histograms.path(0).path(0), bin -> number(bin.path(1)));
        return Spread.ofSummary(score, error, samples < 3 ? Spread.USUAL_FORKS : samples);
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
        return JmhNumbers.parse(node.asText()).orElseThrow(() -> foreign("has " + node + " where a number belongs"));
    }

    private BadInput foreign(String fault) {
        return new BadInput(name + " is not a JMH result: entry " + (entries + 1) + " " + fault);
    }
}
