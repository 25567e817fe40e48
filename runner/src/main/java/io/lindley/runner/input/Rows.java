package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lines cut into rows of cells, with the quoting of RFC 4180. CSV libraries do not serve here: they know no runs of
 * blanks, and after a stray quote they hold the rest of the file in one cell.
 */
final class Rows {
    /** The characters of the line that databases print under a header, which counts as a comment. */
    private static final String RULE = "-+|: \t";

    /** A word such as GET could be the name of a zone, so after a clock only the unmistakable is joined to it. */
    private static final Pattern AFTER_CLOCK = Pattern.compile("(?i)[ap]m|utc|gmt|z|[-+]\\d\\d:?\\d\\d");

    private final String name;
    private final Supplier<@Nullable String> lines;
    private final Delimiter delimiter;
    private int line;
    private int firstSkipped;
    private String text = "";
    private int position;

    Rows(String name, Supplier<@Nullable String> lines, Delimiter delimiter) {
        this.name = name;
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** The next row that is not empty, or null after the last. */
    @Nullable
    Row next() {
        firstSkipped = line + 1;
        for (String next = lines.get(); next != null; next = lines.get()) {
            line++;
            if (next.contains("---") && next.chars().allMatch(c -> RULE.indexOf(c) >= 0)) {
                return new Row(line, List.of(), false, true);
            }
            boolean comment = next.startsWith("#") && (next.length() == 1 || "# \t".indexOf(next.charAt(1)) >= 0);
            Row row = split(comment ? next.substring(1) : next, comment);
            if (row.filled() > 0) {
                return row;
            }
        }
        return null;
    }

    /** The lines from this one up to the latest row were empty. */
    int firstSkipped() {
        return firstSkipped;
    }

    private Row split(String first, boolean comment) {
        int start = line;
        text = first;
        position = 0;
        List<String> cells = new ArrayList<>();
        do {
            skipBlanks();
            if (position < text.length() || !delimiter.isSpace()) {
                cells.add(cell(comment));
            }
        } while (position++ < text.length());
        if (delimiter == Delimiter.SPACE_AROUND_DATES) {
            joinDates(cells);
        }
        return new Row(start, cells, first.startsWith("\""), comment);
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
        while (!atEndOfCell()) {
            position++;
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
            if (quote < 0) {
                String next = lines.get();
                if (next == null || content.length() > TextFiles.TABLE.lineLength()) {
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

    /** Makes one cell of a date, the time that follows it, and its zone. */
    private static void joinDates(List<String> cells) {
        for (int clock = 1; clock < cells.size(); clock++) {
            String date = cells.get(clock - 1);
            if (cells.get(clock).indexOf(':') < 0 || date.isEmpty() || !Cells.isDigit(date.charAt(date.length() - 1))) {
                continue;
            }
            int end = clock + 1;
            while (end < Math.min(clock + 3, cells.size())
                    && AFTER_CLOCK.matcher(cells.get(end)).matches()) {
                end++;
            }
            List<String> parts = cells.subList(clock - 1, end);
            String joined = String.join(" ", parts);
            if (Timestamp.parse(joined) != null) {
                parts.clear();
                cells.add(clock - 1, joined);
            }
        }
    }
}
