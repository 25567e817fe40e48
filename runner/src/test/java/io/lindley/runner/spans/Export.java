package io.lindley.runner.spans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** Spans that a test makes up, and their text in each format. Times are microseconds. */
final class Export {
    enum Format {
        JAEGER,
        ZIPKIN,
        OTLP
    }

    private static final long EPOCH = 1_700_000_000_000_000L;
    private static final List<String> KINDS = List.of("", "internal", "server", "client", "producer", "consumer");

    private record Line(
            int trace, int id, int parent, String service, String name, String kind, long start, long end) {}

    private final List<Line> lines = new ArrayList<>();
    private int trace;
    private int ids;

    /** Begins a trace, and returns the id for its root. */
    int trace() {
        trace++;
        return id();
    }

    int id() {
        return ++ids;
    }

    /** Adds a span to the trace, and returns its id. A root's parent is 0. */
    int span(int id, int parent, String service, String name, String kind, double start, double end) {
        lines.add(new Line(trace, id, parent, service, name, kind, EPOCH + Math.round(start), EPOCH + Math.round(end)));
        return id;
    }

    /** The spans in random order, each wrapped as its format wraps them. */
    String text(Format format) {
        List<Line> shuffled = new ArrayList<>(lines);
        Collections.shuffle(shuffled, new Random(1));
        return switch (format) {
            case JAEGER -> shuffled.stream().map(Export::jaeger).collect(Collectors.joining(",", "{\"data\":[", "]}"));
            case ZIPKIN -> shuffled.stream().map(Export::zipkin).collect(Collectors.joining(",\n", "[", "]"));
            case OTLP -> shuffled.stream().map(Export::otlp).collect(Collectors.joining("\n"));
        };
    }

    private static String hex(int id) {
        return "0".repeat(16 - Integer.toHexString(id).length()) + Integer.toHexString(id);
    }

    private static String jaeger(Line span) {
        String parent = span.parent == 0
                ? "null"
                : "[{\"refType\":\"CHILD_OF\",\"traceID\":\"" + hex(span.trace) + "\",\"spanID\":\"" + hex(span.parent)
                        + "\"}]";
        return "{\"spans\":[{\"traceID\":\"" + hex(span.trace) + "\",\"spanID\":\"" + hex(span.id)
                + "\",\"operationName\":\"" + span.name + "\",\"references\":" + parent + ",\"startTime\":" + span.start
                + ",\"duration\":" + (span.end - span.start) + ",\"tags\":[{\"key\":\"span.kind\",\"value\":\""
                + span.kind
                + "\"}],\"processID\":\"p1\"}],\"processes\":{\"p1\":{\"serviceName\":\"" + span.service + "\"}}}";
    }

    private static String zipkin(Line span) {
        return "{\"traceId\":\"" + hex(span.trace) + "\",\"id\":\"" + hex(span.id)
                + (span.parent == 0 ? "" : "\",\"parentId\":\"" + hex(span.parent)) + "\",\"name\":\"" + span.name
                + "\",\"kind\":\"" + span.kind.toUpperCase(Locale.ROOT) + "\",\"timestamp\":" + span.start
                + ",\"duration\":" + (span.end - span.start) + ",\"localEndpoint\":{\"serviceName\":\"" + span.service
                + "\"}}";
    }

    private static String otlp(Line span) {
        return "{\"resourceSpans\":[{\"scopeSpans\":[{\"spans\":[{\"traceId\":\"" + hex(0) + hex(span.trace)
                + "\",\"spanId\":\"" + hex(span.id).toUpperCase(Locale.ROOT) + "\",\"parentSpanId\":\""
                + (span.parent == 0 ? "" : hex(span.parent)) + "\",\"name\":\"" + span.name + "\",\"kind\":"
                + KINDS.indexOf(span.kind) + ",\"startTimeUnixNano\":\"" + span.start + "000\",\"endTimeUnixNano\":"
                + span.end
                + "000}]}],\"resource\":{\"attributes\":[{\"key\":\"service.name\",\"value\":{\"stringValue\":\""
                + span.service + "\"}}]}}]}";
    }
}
