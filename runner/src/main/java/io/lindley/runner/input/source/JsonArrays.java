package io.lindley.runner.input.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.Wanted;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the arrays of a JSON document that hold the rows. */
final class JsonArrays {
    private static final int MOST_NAMED = 30;
    private static final int MOST_KEYS = 10_000;

    private final String name;
    private final JsonParser parser;
    private final Wanted wanted;
    private final TableOptions options;
    private final Consumer<String> warnings;

    /** The path that the user gave for the rows, or null. */
    private final @Nullable String chosen;

    private final Set<String> arrays = new LinkedHashSet<>();

    JsonArrays(String name, JsonParser parser, Wanted wanted, TableOptions options, Consumer<String> warnings) {
        this.name = name;
        this.parser = parser;
        this.wanted = wanted;
        this.options = options;
        this.warnings = warnings;
        String path = options.text("rows");
        chosen = path == null ? null : dotted(path);
    }

    /** Moves into the next array of the rows: one at the user's path, or else the document's first array of objects. */
    @Nullable
    JsonToken enter(int rows, Header header) throws IOException {
        for (String path = nextArray(rows > 0); path != null; path = nextArray(rows > 0)) {
            boolean holdsObjects = parser.currentToken() == JsonToken.START_OBJECT;
            if (chosen == null && holdsObjects && rows > 0) {
                refuseRival(rows, header);
            } else if (chosen == null ? holdsObjects : chosen.equals(path) || chosen.equals(withoutIndices(path))) {
                if (chosen == null) {
                    warnings.accept(name + ": the rows were taken from the array at " + Cells.shown(path));
                }

                return parser.currentToken();
            }
        }
        if (rows == 0 && chosen != null) {
            throw new BadInput(name + " has no rows in an array at " + Cells.shown(chosen));
        }
        return null;
    }

    /** What a refusal of the rows should add, since another array may have been meant. It reads the rest of the file. */
    String advice() {
        try {
            while (nextArray(false) != null) {
                // Each array is noted as it is passed.
            }
        } catch (IOException | BadInput e) {
            // The refusal stands without the arrays past the damage.
            return "";
        }
        String listing = arrays.stream().map(Cells::shown).collect(Collectors.joining(", "));
        return arrays.size() > (chosen == null ? 1 : 0)
                ? " (" + options.spell("rows", "PATH") + " chooses among the arrays " + listing + ")"
                : "";
    }

    /** Moves to the first element of the next array that has one, and returns the array's path; null at the end. */
    private @Nullable String nextArray(boolean afterRows) throws IOException {
        for (JsonToken before = parser.currentToken(); parser.nextToken() != null; before = parser.currentToken()) {
            JsonStreamContext context = parser.getParsingContext();
            context = parser.currentToken().isStructStart() ? context.getParent() : context;
            if (chosen == null
                    && afterRows
                    && context.inRoot()
                    && parser.currentToken().isStructStart()) {
                throw new BadInput(name + ", line " + parser.currentLocation().getLineNr()
                        + ": a second object follows the one whose array was read; put each row on a line of its own,"
                        + " or read every object's array with " + options.spell("rows", "PATH"));
            }
            if (before == JsonToken.START_ARRAY && parser.currentToken() != JsonToken.END_ARRAY) {
                String path = dotted(context.getParent().pathAsPointer().toString());
                if (arrays.size() < MOST_NAMED) {
                    arrays.add(withoutIndices(path));
                }
                return path;
            }
        }
        return null;
    }

    /** Refuses a later array that has the columns too. Where the user named none, it also refuses a longer one. */
    private void refuseRival(int rows, Header header) throws IOException {
        List<String> keys = new ArrayList<>();
        addKeys("", keys);
        int length = 1;
        for (; parser.nextToken() != JsonToken.END_ARRAY; length++) {
            parser.skipChildren();
        }
        List<String> named = wanted.names();
        if ((named.isEmpty() && length > rows)
                || (named.isEmpty() ? header.names() : named)
                        .stream().allMatch(new Header(0, keys, false, true)::has)) {
            throw new BadInput(name + " has several arrays that could hold the rows");
        }
    }

    private void addKeys(String prefix, List<String> keys) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                addKeys(prefix + field + ".", keys);
            } else if (keys.size() < MOST_KEYS) {
                keys.add(prefix + field);
            }
            parser.skipChildren();
        }
    }

    /** A path such as /log/entries or $.runs[0].calls in the form log.entries or runs.0.calls. */
    private static String dotted(String path) {
        return path.replaceFirst("^\\$(?=[.\\[]|$)", "")
                .replaceAll("\\[\\*?\\]|\\]", "")
                .replaceAll("[/\\[]", ".")
                .replaceFirst("^\\.", "");
    }

    private static String withoutIndices(String path) {
        return ("." + path).replaceAll("\\.[0-9]+(?=\\.|$)", "").replaceFirst("^\\.", "");
    }
}
