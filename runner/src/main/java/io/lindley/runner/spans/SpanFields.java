package io.lindley.runner.spans;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the fields of a span mean in Jaeger, Zipkin and OTLP. The span's own keys are in lower case. A value that has no
 * meaning is refused with an {@link IllegalArgumentException}.
 */
final class SpanFields {
    /** The keys that are read, of a span or of what wraps it. */
    static final Set<String> KEYS = Set.of(("traceid spanid id parentid parentspanid references links name"
                    + " operationname kind shared starttime timestamp duration starttimeunixnano endtimeunixnano tags"
                    + " attributes tracestate process processid processes resource localendpoint remoteendpoint"
                    + " binaryannotations errors")
            .split(" ", -1));

    private static final int MICROSECONDS = 3;
    private static final int NANOSECONDS = 0;

    /** The year 2116, in nanoseconds. A start and a length below it cannot overflow. */
    private static final BigDecimal LATEST = BigDecimal.valueOf(Long.MAX_VALUE / 2);

    private static final List<String> PEERS = List.of("peer.service", "db.system.name", "db.system", "db.type");
    private static final Pattern BASE64_ID = Pattern.compile("[\\w+/-]{11}=|[\\w+/-]{22}==");
    private static final Pattern ID_IN_PATH = Pattern.compile("(?<=/)(\\d++|[\\p{XDigit}-]{16,}+)(?=[/?]|$)");
    private static final Pattern QUERY = Pattern.compile("\\?\\w++=.*");

    /** OpenTelemetry's rejection threshold: the hexadecimal digits, after the point, of the share that is dropped. */
    private static final Pattern THRESHOLD = Pattern.compile("(?:^|,)\\s*ot=(?:[^,]*;)?th:(\\p{XDigit}{1,14})");

    /** One copy of each name. */
    private final Map<String, String> names = new HashMap<>();

    static boolean isSpan(JsonNode object) {
        return object.has("spanid") || (object.has("id") && (object.has("traceid") || object.has("timestamp")));
    }

    static String traceId(JsonNode span) {
        String id = canonical(span.path("traceid"));
        if (id.isEmpty()) {
            throw new IllegalArgumentException("a span has no trace id");
        }
        return id;
    }

    Span span(JsonNode json) {
        if (json.has("binaryannotations")) {
            throw new IllegalArgumentException("this is Zipkin's v1 JSON; export the traces from /api/v2");
        }
        Span span = new Span();
        span.id = id(either(json, "spanid", "id"));
        if (span.id == Span.NONE) {
            throw new IllegalArgumentException("a span has no id");
        }
        span.operation = operation(either(json, "operationname", "name").asText(""));
        span.service = name(either(json, "process", "localendpoint").path("serviceName"));
        span.kind = kind(json.hasNonNull("kind") ? json.path("kind") : tag(json, "span.kind"));
        span.shared = json.path("shared").asBoolean();
        readParent(json, span);
        readTimes(json, span);
        span.sampled = sampled(json);
        if (span.kind == Span.Kind.CLIENT) {
            String peer = name(json.path("remoteendpoint").path("serviceName"));
            for (int i = 0; peer.isEmpty() && i < PEERS.size(); i++) {
                peer = name(tag(json, PEERS.get(i)));
            }
            span.peer = peer.isEmpty() ? null : peer;
        }
        return span;
    }

    /** The service of a span inside this Jaeger trace or OTLP batch. */
    String service(JsonNode wrapper, String process) {
        return name(
                wrapper.has("resource")
                        ? tag(wrapper.path("resource"), "service.name")
                        : wrapper.path("processes").path(process).path("serviceName"));
    }

    /** An accent may be stored with its letter or after it, and the name is the same. */
    private String name(JsonNode text) {
        return names.computeIfAbsent(Normalizer.normalize(text.asText("").strip(), Normalizer.Form.NFC), same -> same);
    }

    /** Requests for {@code /users/17} and {@code /users/18?full=1} are one operation. */
    private String operation(String name) {
        String general = name.indexOf('/') < 0
                ? name
                : ID_IN_PATH.matcher(QUERY.matcher(name).replaceFirst("")).replaceAll("{id}");
        return names.computeIfAbsent(general, same -> same);
    }

    /** A reference into another trace is no parent. One that waits is preferred to one that does not. */
    private static void readParent(JsonNode json, Span span) {
        span.parent = id(either(json, "parentspanid", "parentid"));
        long followed = Span.NONE;
        for (JsonNode reference : either(json, "references", "links")) {
            String trace = canonical(either(reference, "traceID", "traceId"));
            if (!trace.isEmpty() && !trace.equals(traceId(json))) {
                continue;
            }
            long target = id(either(reference, "spanID", "spanId"));
            JsonNode type =
                    reference.has("refType") ? reference.path("refType") : tag(reference, "opentracing.ref_type");
            if (type.asText().equalsIgnoreCase("follows_from")) {
                followed = followed == Span.NONE || target == span.parent ? target : followed;
            } else if (span.parent == Span.NONE && json.has("references")) {
                span.parent = target;
            }
        }
        span.parent = span.parent == Span.NONE ? followed : span.parent;
        span.follows = followed != Span.NONE && followed == span.parent;
    }

    private static void readTimes(JsonNode json, Span span) {
        if (json.has("starttimeunixnano") || json.has("endtimeunixnano")) {
            span.start = time(json, "starttimeunixnano", NANOSECONDS);
            long end = time(json, "endtimeunixnano", NANOSECONDS);
            span.length = span.start == Span.NONE || end < span.start ? Span.NONE : end - span.start;
        } else {
            span.start = time(json, json.has("starttime") ? "starttime" : "timestamp", MICROSECONDS);
            span.length = time(json, "duration", MICROSECONDS);
        }
        // An exporter writes 0 for a start that it does not know, which makes the span decades long in OTLP.
        if (span.start == 0 && span.length > 1e18) {
            span.start = Span.NONE;
        }
    }

    /** Nanoseconds, read exactly, since they pass 2^53. A negative time is taken as missing. */
    private static long time(JsonNode json, String key, int digits) {
        JsonNode value = json.path(key);
        if (value.isMissingNode() || value.isNull()) {
            return Span.NONE;
        }
        try {
            BigDecimal time = (value.isNumber()
                            ? value.decimalValue()
                            : new BigDecimal(value.asText().strip()))
                    .scaleByPowerOfTen(digits);
            if (time.compareTo(LATEST) < 0 && time.scale() < 100) {
                return time.signum() < 0 ? Span.NONE : time.longValue();
            }
        } catch (NumberFormatException | ArithmeticException notANumber) {
            // Refused below.
        }
        throw new IllegalArgumentException("a span's " + key + " is " + Notes.quote(value.toString())
                + ", which is no time in " + (digits == NANOSECONDS ? "nanoseconds" : "microseconds"));
    }

    private static Span.Kind kind(JsonNode kind) {
        return switch (kind.asText().toLowerCase(Locale.ROOT).replace("span_kind_", "")) {
            case "2", "server" -> Span.Kind.SERVER;
            case "3", "client" -> Span.Kind.CLIENT;
            case "4", "producer" -> Span.Kind.PRODUCER;
            case "5", "consumer" -> Span.Kind.CONSUMER;
            default -> Span.Kind.INTERNAL;
        };
    }

    /** Under Jaeger's other samplers the parameter is no probability. */
    private static double sampled(JsonNode json) {
        String state =
                json.path("tracestate").asText(tag(json, "w3c.tracestate").asText(""));
        Matcher threshold = THRESHOLD.matcher(state);
        if (threshold.find()) {
            String digits = threshold.group(1);
            return 1 - Math.scalb((double) Long.parseLong(digits, 16), -4 * digits.length());
        }
        String sampler = tag(json, "sampler.type").asText("probabilistic");
        double share = tag(json, "sampler.param").asDouble(sampler.equals("const") ? 1 : Double.NaN);
        return (sampler.equals("probabilistic") || sampler.equals("const")) && share >= 1e-12 && share <= 1
                ? share
                : Double.NaN;
    }

    /** The value of a tag: Zipkin has a map, Jaeger a list, and OTLP a list whose values are wrapped in their type. */
    private static JsonNode tag(JsonNode owner, String key) {
        JsonNode tags = either(owner, "tags", "attributes");
        if (tags.isObject()) {
            return tags.path(key);
        }
        for (JsonNode tag : tags) {
            if (key.equals(tag.path("key").textValue())) {
                JsonNode value = tag.path("value");
                return value.isObject() && !value.isEmpty() ? value.iterator().next() : value;
            }
        }
        return MissingNode.getInstance();
    }

    private static JsonNode either(JsonNode object, String key, String otherwise) {
        return object.hasNonNull(key) ? object.path(key) : object.path(otherwise);
    }

    /** An id in lower-case hexadecimal without leading zeros, which Jaeger drops. Tempo writes ids in base 64. */
    private static String canonical(JsonNode written) {
        String id = written.asText("").strip();
        if (id.endsWith("=") && BASE64_ID.matcher(id).matches()) {
            id = HexFormat.of()
                    .formatHex(Base64.getDecoder().decode(id.replace('-', '+').replace('_', '/')));
        }
        int zeros = 0;
        while (zeros < id.length() && id.charAt(zeros) == '0') {
            zeros++;
        }
        return id.substring(zeros).toLowerCase(Locale.ROOT);
    }

    /** The 64-bit FNV-1a hash of a span's id, which only has to tell it from the others in its trace. */
    private static long id(JsonNode written) {
        String id = canonical(written);
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
        }
        return id.isEmpty() ? Span.NONE : hash;
    }
}
