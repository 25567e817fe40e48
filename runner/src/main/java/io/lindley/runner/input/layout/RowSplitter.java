package io.lindley.runner.input.layout;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.text.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lines cut into rows of cells, with the quoting of RFC 4180. CSV libraries do not serve here: they know no runs of
 * blanks, and after a stray quote they hold the rest of the file in one cell.
 */
public final class RowSplitter {
    /** The characters of the line that databases print under a header, which counts as a comment, as a Markdown fence does. */
    private static final String RULE = "-+|: \t";

    /** The starts of comments: a hash or percent sign before a blank, two slashes, and directives such as #Date:. */
    private static final Pattern COMMENT = Pattern.compile("[#%](?=$|[# \t])|//(?=$|\\s)|#(?=[A-Za-z-]+:)");

    private final String name;
    private final Supplier<@Nullable String> lines;
    private final Delimiter delimiter;
    private final char labelMark;
    private final List<String> labels = new ArrayList<>();
    private int line;
    private int firstSkipped;
    private int widthBefore;
    private String text = "";
    private int position;

    public RowSplitter(String name, Supplier<@Nullable String> lines, Delimiter delimiter) {
        this(name, lines, delimiter, (char) 0);
    }

    /** Rows whose cells may start with a label and this mark, as in rt=5. Their quotes do not span lines. */
    public RowSplitter(String name, Supplier<@Nullable String> lines, Delimiter delimiter, char labelMark) {
        this.labelMark = labelMark;
        this.name = name;
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** The rows of some lines from the start of a file. */
    public static List<TableRow> cut(List<String> lines, Delimiter delimiter) {
        RowSplitter reader = new RowSplitter("", new ArrayDeque<>(lines)::poll, delimiter);
        List<TableRow> rows = new ArrayList<>();
        try {
            Stream.generate(reader::next).takeWhile(Objects::nonNull).forEachOrdered(rows::add);
        } catch (BadInput e) {
            // The quote may close past these lines. If not, it is refused when the rows are read.
            return rows;
        }
        return rows;
    }

    /** The length of the mark that makes the line a comment, or 0. A semicolon counts unless it is the delimiter. */
    public static int commentMark(String line, Delimiter delimiter) {
        if (line.isEmpty() || "#%/;".indexOf(line.charAt(0)) < 0) {
            return 0;
        }
        if (line.charAt(0) == ';') {
            return delimiter == Delimiter.SEMICOLON ? 0 : 1;
        }
        Matcher mark = COMMENT.matcher(line);
        return mark.lookingAt() ? mark.end() : 0;
    }

    /** The next row that is not empty, or null after the last. */
    public @Nullable TableRow next() {
        firstSkipped = line + 1;
        for (String next = lines.get(); next != null; next = lines.get()) {
            line++;
            if (isDecoration(next)) {
                return new TableRow(line, List.of(), false, true);
            }
            int mark = commentMark(next, delimiter);
            TableRow row = split(next.substring(mark), mark > 0);
            if (row.filled() > 0) {
                return row;
            }
        }
        return null;
    }

    /** The lines from this one up to the latest row were empty. */
    public int firstSkipped() {
        return firstSkipped;
    }

    /** The label of each cell of the latest row, empty where it has none. */
    public List<String> labels() {
        return labels;
    }

    private static boolean isDecoration(String line) {
        if (line.isEmpty() || RULE.indexOf(line.charAt(0)) < 0) {
            return line.startsWith("```");
        }
        return line.contains("---") && line.chars().allMatch(c -> RULE.indexOf(c) >= 0);
    }

    private TableRow split(String first, boolean comment) {
        int start = line;
        text = first;
        position = 0;
        labels.clear();
        List<String> cells = new ArrayList<>(widthBefore);
        do {
            skipBlanks();
            if (position < text.length() || !delimiter.isSpace()) {
                cells.add(labelMark == 0 ? cell(comment) : labelledCell(comment));
            }
        } while (position++ < text.length());
        widthBefore = cells.size();
        Phrases.join(cells, labels, delimiter);
        return new TableRow(start, cells, first.startsWith("\""), comment);
    }

    private String labelledCell(boolean comment) {
        int end = position;
        while (end < text.length() && isInLabel(text.charAt(end), end == position)) {
            end++;
        }
        boolean labelled = end > position && end < text.length() && text.charAt(end) == labelMark;
        labels.add(labelled ? text.substring(position, end) : "");
        if (labelled) {
            position = end + 1;
            if (labelMark == ':' || !delimiter.isSpace()) {
                skipBlanks();
            }
        }
        String cell = cell(comment);
        // People write a=1, b=2 as often as a=1 b=2.
        return labelled && (cell.endsWith(",") || cell.endsWith(";")) ? cell.substring(0, cell.length() - 1) : cell;
    }

    private static boolean isInLabel(char c, boolean isFirst) {
        return Character.isLetter(c)
                || c == '_'
                || c == '@'
                || (!isFirst && (Cells.isDigit(c) || c == '.' || c == '-'));
    }

    private String cell(boolean comment) {
        int start = position;
        if (!comment && text.startsWith("\"", start)) {
            String content = quoted();
            if (content != null) {
                return Cells.trim(content);
            }
        } else if (delimiter.isSpace() && text.startsWith("[", start)) {
            position = Math.max(start, text.indexOf(']', start));
        }
        if (delimiter.isSpace()) {
            while (!atEndOfCell()) {
                position++;
            }
        } else {
            int end = text.indexOf(delimiter.symbol, position);
            position = end < 0 ? text.length() : end;
        }
        return Cells.trim(text.substring(start, position));
    }

    /** What is between the quotes; null if more follows them in the cell, which is then taken as it stands. */
    private @Nullable String quoted() {
        int opened = line;
        StringBuilder content = new StringBuilder();
        position++;
        while (true) {
            int quote = text.indexOf('"', position);
            content.append(text, position, quote < 0 ? text.length() : quote);
            if (quote < 0 && labelMark != 0) {
                position = text.length();
                return null;
            }
            if (quote < 0) {
                String next = lines.get();
                if (next == null || content.length() > Limits.TABLE.lineLength()) {
                    throw neverClosed(opened);
                }
                line++;
                text = next;
                position = 0;
                content.append('\n');
                continue;
            }
            position = quote + 1;
            // R and web servers escape a quote with a backslash. Elsewhere, one before a closing quote ends a path.
            boolean escaped = text.startsWith("\\", quote - 1);
            if (escaped && delimiter.isSpace()) {
                content.append('"');
                continue;
            }
            if (text.startsWith("\"", position)) {
                content.append('"');
                position++;
                continue;
            }
            if (!delimiter.isSpace()) {
                skipBlanks();
            }
            if (atEndOfCell()) {
                return content.toString();
            }
            if (line > opened) {
                throw neverClosed(opened);
            }
            if (!escaped) {
                return null;
            }
        }
    }

    private BadInput neverClosed(int opened) {
        return new BadInput(name + ", line " + opened + ": a quote opens a cell and is never closed");
    }

    private boolean atEndOfCell() {
        return position == text.length() || delimiter.isAt(text, position);
    }

    private void skipBlanks() {
        while (position < text.length()
                && (text.charAt(position) == ' ' || (text.charAt(position) == '\t' && delimiter != Delimiter.TAB))) {
            position++;
        }
    }
}
