package io.lindley.runner.input.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import io.lindley.runner.input.source.JsonText.Shape;
import io.lindley.runner.input.text.Limits;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.input.text.TextLines;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of JSON Lines or of a JSON array. A column is a key, or a path of keys such as {@code data.value}. */
final class JsonRows extends KeyedRows {
    private static final int DEEPEST = 100;

    /** Past this many paths, further ones are not remembered, and are looked up each time. */
    private static final int MOST_PATHS = 10_000;

    private final String name;
    private final Shape shape;
    private final JsonParser parser;

    /** Null unless the rows are inside a document. */
    private final @Nullable JsonArrays arrays;

    private Key root = new Key("");
    private boolean rootIsFinal;
    private int paths;
    private int rows;

    private boolean inArray;

    /** A path of keys, with its column and the paths below it. */
    private static final class Key {
        static final int NOT_LOOKED_UP = -2;

        final String path;
        final Map<String, Key> children = new HashMap<>();
        int column = NOT_LOOKED_UP;

        Key(String path) {
            this.path = path;
        }
    }

    private JsonRows(
            String name,
            TextLines lines,
            Shape shape,
            Wanted wanted,
            TableOptions options,
            Remarks remarks,
            Consumer<String> warnings) {
        super(wanted);
        this.name = name;
        this.shape = shape;

        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Limits.TABLE.lineLength())
                        .maxNestingDepth(DEEPEST)
                        .build())
                .build();
        try {
            parser = factory.createParser(new JsonText(lines, shape, remarks));
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        }
        arrays = shape == Shape.WRAPPED ? new JsonArrays(name, parser, wanted, options, warnings) : null;
    }

    /** The rows of a text that has not been read yet, if it is JSON; else null. */
    static @Nullable JsonRows ifJson(
            String name,
            TextLines lines,
            Wanted wanted,
            TableOptions options,
            Remarks remarks,
            Consumer<String> warnings) {
        Shape shape = options.text("rows") != null ? Shape.WRAPPED : JsonText.shapeOf(lines.start());
        return shape == null ? null : new JsonRows(name, lines, shape, wanted, options, remarks, warnings);
    }

    @Override
    public @Nullable TableRow next() {
        if (isFixed() && !rootIsFinal) {
            root = new Key("");
            rootIsFinal = true;
            paths = 0;
        }
        try {
            JsonToken token = startOfRow();
            if (token == null) {
                return null;
            }
            Limits.TABLE.checkLines(name, ++rows);
            int line = parser.currentTokenLocation().getLineNr();
            startRow();
            if (token == JsonToken.START_ARRAY) {
                for (int place = 1; parser.nextToken() != JsonToken.END_ARRAY; place++) {
                    readValue(child(root, String.valueOf(place)));
                }
            } else {
                readValue(token == JsonToken.START_OBJECT ? root : child(root, "value"));
            }
            return endRow(line);
        } catch (StreamConstraintsException e) {
            throw refusal("past a limit of JSON: " + reason(e));
        } catch (JsonProcessingException e) {
            throw refusal("not valid JSON: " + reason(e));
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        }
    }

    String advice() {
        return arrays == null ? "" : arrays.advice();
    }

    /** Moves to the first token of the next row, and returns it; null after the last row. */
    private @Nullable JsonToken startOfRow() throws IOException {
        if (arrays != null) {
            boolean goesOn = rows > 0 && parser.nextToken() != JsonToken.END_ARRAY;
            return goesOn ? parser.currentToken() : arrays.enter(rows, header());
        }
        JsonToken token = parser.nextToken();
        // Arrays that were joined end to end are read as one.
        while (inArray ? token == JsonToken.END_ARRAY : shape == Shape.ARRAY && token == JsonToken.START_ARRAY) {
            inArray = !inArray;
            token = parser.nextToken();
        }
        return token;
    }

    /** Reads the value that starts at the current token. An array within a row is not looked into. */
    private void readValue(Key key) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                readValue(child(key, field));
            }
            return;
        }
        if (key.column == Key.NOT_LOOKED_UP) {
            key.column = column(key.path);
        }
        if (token == JsonToken.START_ARRAY) {
            parser.skipChildren();
            put(key.column, Cells.ARRAY);
        } else if (key.column >= 0 && token != JsonToken.VALUE_NULL) {
            put(key.column, token.isNumeric() ? Numeral.unambiguous(parser.getText()) : Cells.trim(parser.getText()));
        }
    }

    private Key child(Key parent, String field) {
        Key child = parent.children.get(field);
        if (child == null) {
            child = new Key(parent.path.isEmpty() ? field : parent.path + "." + field);
            if (paths < MOST_PATHS) {
                paths++;
                parent.children.put(field, child);
            }
        }
        return child;
    }

    /** Jackson's message without its notes for programmers. */
    private static String reason(JsonProcessingException failure) {
        return failure.getOriginalMessage()
                .replaceAll("(?s),? (\\(start marker|\\(for \\w+ starting|from `|: enable `).*", "")
                .replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    }

    private BadInput refusal(String reason) {
        return new BadInput(name + ", line " + parser.currentLocation().getLineNr() + ": " + reason);
    }
}
