package io.lindley.runner.tracking;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** One benchmark's entry in JMH's JSON, for tests to build files from. */
public record JmhEntry(ObjectNode json) {
    public static JmhEntry of(String benchmark, String unit, double[]... forks) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("jmhVersion", "1.37")
                .put("benchmark", benchmark)
                .put("mode", unit.startsWith("ops/") ? "thrpt" : "avgt")
                .put("threads", 1)
                .put("forks", forks.length)
                .put("jdkVersion", "17.0.2")
                .put("measurementIterations", forks[0].length);
        double[] all = Stream.of(forks).flatMapToDouble(DoubleStream::of).toArray();
        ObjectNode metric = json.putObject("primaryMetric")
                .put("score", StatUtils.mean(all))
                .put("scoreUnit", unit);
        if (all.length > 2) {
            double quantile = new TDistribution(all.length - 1).inverseCumulativeProbability(0.9995);
            metric.put("scoreError", quantile * Math.sqrt(StatUtils.variance(all) / all.length));
        } else {
            metric.put("scoreError", "NaN");
        }
        ArrayNode raw = metric.putArray("rawData");
        Stream.of(forks).forEach(fork -> DoubleStream.of(fork).forEach(raw.addArray()::add));
        json.putObject("secondaryMetrics");
        return new JmhEntry(json);
    }

    /** Three forks within 1% of the score. */
    public static JmhEntry steady(String benchmark, double score, String unit) {
        return of(
                benchmark,
                unit,
                DoubleStream.of(0.995, 1, 1.005)
                        .mapToObj(fork -> new double[] {score * fork * 0.999, score * fork * 1.001})
                        .toArray(double[][]::new));
    }

    /** Five forks that differ by the share {@code scatter}, each of five iterations that differ by 0.5%. */
    public static JmhEntry noisy(String benchmark, double nanos, double scatter, RandomGenerator random) {
        return of(
                benchmark,
                "ns/op",
                DoubleStream.generate(() -> nanos * Math.exp(scatter * random.nextGaussian()))
                        .limit(5)
                        .mapToObj(fork -> DoubleStream.generate(() -> fork * (1 + 0.005 * random.nextGaussian()))
                                .limit(5)
                                .toArray())
                        .toArray(double[][]::new));
    }

    public JmhEntry param(String name, String value) {
        json.withObject("params").put(name, value);
        return this;
    }

    public JmhEntry allocating(String metric, double bytes) {
        json.withObject("secondaryMetrics")
                .putObject(metric)
                .put("score", bytes)
                .put("scoreUnit", "B/op");
        return this;
    }

    /** Adds another entry's result as a secondary one, as JMH does for each method of a group. */
    JmhEntry secondary(String label, JmhEntry other) {
        json.withObject("secondaryMetrics").set(label, other.json.get("primaryMetric"));
        return this;
    }

    JmhEntry edit(Consumer<ObjectNode> change) {
        change.accept(json);
        return this;
    }

    JmhEntry editMetric(Consumer<ObjectNode> change) {
        change.accept(json.withObject("primaryMetric"));
        return this;
    }

    public static String text(List<JmhEntry> entries) {
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(entries.stream().map(JmhEntry::json).toList())
                .toPrettyString();
    }

    public static Path write(Path file, JmhEntry... entries) throws IOException {
        return Files.writeString(file, text(List.of(entries)));
    }
}
