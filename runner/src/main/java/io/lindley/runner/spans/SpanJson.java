package io.lindley.runner.spans;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.input.text.TextLines;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Streams the spans out of JSON. The three formats differ in what they wrap round their spans, so one walk goes through
 * every known wrapper, and holds the text of one span at a time.
 */
final class SpanJson {
    static final String FORMATS = "Jaeger's JSON, Zipkin's v2 JSON or OTLP's JSON";
    static final int MOST_SPANS = 5_000_000;

    /** Keys are compared in lower case and without underscores, since exporters differ in both. */
    private static final Set<String> WRAPPERS = Set.of(
            "data",
            "result",
            "trace",
            "traces",
            "batches",
            "resourcespans",
            "scopespans",
            "instrumentationlibraryspans",
            "spans");

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    private final Notes notes;
    private final SpanFields fields = new SpanFields();
    private final Map<String, List<Span>> traces = new TreeMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private int count;

    /** A span whose service is named further out, and perhaps later: by a Jaeger process, or an OTLP resource. */
    private record Unnamed(Span span, String process) {}

    private final List<Unnamed> unnamed = new ArrayList<>();

    SpanJson(Notes notes) {
        this.notes = notes;
    }

    Map<String, List<Span>> traces() {
        return traces;
    }

    /** Adds the spans of one document, or of several in a row as in JSON Lines. */
    void read(String name, TextLines text) {
        int before = count;
        try (JsonParser parser = JSON.createParser(reader(text))) {
            try {
                while (parser.nextToken() != null) {
                    if (!parser.currentToken().isStructStart()) {
                        throw new IllegalArgumentException("this is not " + FORMATS);
                    }
                    walk(parser);
                    unnamed.clear();
                }
            } catch (JsonProcessingException bad) {
                boolean cut = bad instanceof JsonEOFException
                        || bad.getOriginalMessage().contains("end-of-input");
                throw refusal(
                        name,
                        parser.currentLocation(),
                        cut
                                ? "the JSON is cut short"
                                : "this is not " + FORMATS + ": " + Notes.quote(bad.getOriginalMessage()));
            } catch (IllegalArgumentException bad) {
                throw refusal(name, parser.currentLocation(), String.valueOf(bad.getMessage()));
            }
        } catch (IOException failure) {
            throw TextFiles.unreadable(name, failure);
        }
        if (count == before) {
            notes.count("files with no spans", name);
        }
    }

    private static BadInput refusal(String name, JsonLocation at, String cause) {
        return new BadInput(name + ", line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + cause);
    }

    private static Reader reader(TextLines text) {
        return new Reader() {
            @Override
            public int read(char[] into, int offset, int length) {
                int count = text.read(into, offset, length);
                // Files that were joined end to end have a byte-order mark at the start of each part.
                for (int i = offset; i < offset + count; i++) {
                    into[i] = into[i] == '\uFEFF' || into[i] == '\032' ? ' ' : into[i];
                }
                return count;
            }

            @Override
            public void close() {}
        };
    }

    private void walk(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                walk(parser);
            }
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            int outside = unnamed.size();
            ObjectNode object = JSON.createObjectNode();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = key(parser.currentName());
                parser.nextToken();
                if (WRAPPERS.contains(key)) {
                    walk(parser);
                } else if (SpanFields.KEYS.contains(key)) {
                    object.set(key, JSON.readTree(parser));
                } else {
                    parser.skipChildren();
                }
            }
            take(object, unnamed.subList(outside, unnamed.size()));
        }
    }

    private String key(String written) {
        if (keys.size() > 1000) {
            keys.clear();
        }
        return keys.computeIfAbsent(written, key -> key.replace("_", "").toLowerCase(Locale.ROOT));
    }

    private void take(JsonNode object, List<Unnamed> inside) {
        if (SpanFields.isSpan(object)) {
            if (++count > MOST_SPANS) {
                throw new IllegalArgumentException(
                        "there are more spans than the limit of " + MOST_SPANS + "; export a shorter time");
            }
            Span span = fields.span(object);
            traces.computeIfAbsent(SpanFields.traceId(object), id -> new ArrayList<>(2))
                    .add(span);
            if (span.service.isEmpty()) {
                unnamed.add(new Unnamed(span, object.path("processid").asText("")));
            }
        } else if (object.has("processes") || object.has("resource")) {
            inside.forEach(each -> each.span.service = fields.service(object, each.process));
            inside.clear();
        } else if (object.path("errors").path(0).has("msg")) {
            notes.count(
                    "errors that Jaeger reports in the export",
                    object.path("errors").path(0).path("msg").asText());
        }
    }
}
