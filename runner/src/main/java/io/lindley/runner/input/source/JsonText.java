package io.lindley.runner.input.source;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.text.TextLines;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a JSON file as the parser reads it, and the shape that its first characters show. */
final class JsonText extends Reader {
    enum Shape {
        /** One row on each line. Other lines, such as a program's banner, are left out. */
        LINES,
        /** Rows one after another, however they are spread over lines. */
        SEQUENCE,
        /** One array of rows. */
        ARRAY,
        /** One object that holds an array of rows somewhere. */
        WRAPPED
    }

    private static final Pattern ARRAY =
            Pattern.compile("\\[\\s*([{\\[\\]]|$|-?[0-9][-+0-9.eE]*\\s*,[^\\]\n]*(\\]\\s*$|\n|$))");
    private static final Pattern OBJECT = Pattern.compile("\\{\\s*([\"'}]|$)");
    private static final Pattern INNER_ARRAY = Pattern.compile(":\\s*\\[\\s*\\{");
    private static final Pattern ROW_ON_A_LINE =
            Pattern.compile("(\\{\\s*[\"'].*\\}|\\[-?[0-9\"][^\\[,]*+,[^\\[]*\\]),?\\s*");

    private final TextLines lines;
    private final Shape shape;
    private final Remarks remarks;
    private String current = "";
    private int position;
    private int line;

    JsonText(TextLines lines, Shape shape, Remarks remarks) {
        this.lines = lines;
        this.shape = shape;
        this.remarks = remarks;
    }

    /** The shape of a text that starts so, or null if it is not JSON. */
    static @Nullable Shape shapeOf(String start) {
        List<String> filled = start.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        String text = String.join("\n", filled).strip();
        long rows = filled.stream().filter(ROW_ON_A_LINE.asMatchPredicate()).count();
        boolean firstIsRow = rows > 0 && ROW_ON_A_LINE.matcher(filled.get(0)).matches();
        if (ARRAY.matcher(text).lookingAt() && !(firstIsRow && rows > 1)) {
            return Shape.ARRAY;
        }
        boolean isObject = OBJECT.matcher(text).lookingAt();
        if (isObject && !text.contains("\n{") && INNER_ARRAY.matcher(text).find()) {
            return Shape.WRAPPED;
        }
        if (firstIsRow ? isObject || rows > 1 : !isObject && 2 * rows > filled.size()) {
            return Shape.LINES;
        }
        return isObject ? Shape.SEQUENCE : null;
    }

    @Override
    public int read(char[] into, int offset, int length) {
        if (shape != Shape.LINES) {
            return lines.read(into, offset, length);
        }
        if (position == current.length() && !takeLine()) {
            return -1;
        }
        int count = Math.min(length, current.length() - position);
        current.getChars(position, position + count, into, offset);
        position += count;
        return count;
    }

    @Override
    public void close() {}

    private boolean takeLine() {
        String text = lines.nextPlain();
        if (text == null) {
            return false;
        }
        line++;
        text = Cells.trim(text);
        if (!text.isEmpty()
                && !text.startsWith("{")
                && !text.endsWith("}")
                && !ROW_ON_A_LINE.matcher(text).matches()) {
            remarks.add("left out as not JSON", line);
            text = "";
        }
        current = (text.endsWith(",") ? text.substring(0, text.length() - 1) : text) + "\n";
        position = 0;
        return true;
    }
}
