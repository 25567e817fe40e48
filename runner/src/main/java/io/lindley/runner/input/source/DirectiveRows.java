package io.lindley.runner.input.source;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A log whose columns are named in a comment, {@code #Fields: date time time-taken}, as in the W3C extended format of IIS
 * and CloudFront, and in Zeek's. A later directive may name other columns for the rows after it.
 */
final class DirectiveRows extends KeyedRows {
    private static final Pattern FIELDS = Pattern.compile("(?i)#\\s*(?:fields|columns)(?::\\s*|\t)(\\S.*)");

    private final String name;
    private final FirstLines lines;
    private final Remarks remarks;

    private final Delimiter delimiter;
    private List<String> fields = List.of();
    private int line;

    DirectiveRows(String name, FirstLines lines, Wanted wanted, Remarks remarks) {
        super(wanted);
        this.name = name;
        this.lines = lines;
        this.remarks = remarks;
        delimiter = delimiter(lines.telling());
    }

    /** Whether the comments at the top name as many fields as the first row has cells, and that row holds a value. */
    static boolean declaresFields(List<String> lines) {
        return delimiter(lines) != Delimiter.NONE;
    }

    @Override
    public Delimiter delimiter() {
        return delimiter;
    }

    @Override
    public @Nullable TableRow next() {
        for (String text = lines.next(); text != null; text = lines.next()) {
            line++;
            List<String> declared = text.startsWith("#") ? fields(text) : List.of();
            if (!declared.isEmpty()) {
                fields = declared;
            } else if (text.startsWith("#") || RowSplitter.commentMark(text, delimiter) > 0) {
                remarks.add("left out as a comment", line);
            } else if (!Cells.trim(text.replace(delimiter.symbol, ' ')).isEmpty()) {
                return keyed(new TableRow(line, cells(text, delimiter, fields.size()), false, false));
            }
        }
        return null;
    }

    private TableRow keyed(TableRow row) {
        if (row.filled() > fields.size() || row.cells().size() < fields.size()) {
            throw new BadInput(name + ", line " + line + ": " + row.cells().size() + " cells where #Fields names "
                    + fields.size());
        }
        startRow();
        for (int i = 0; i < fields.size(); i++) {
            put(column(fields.get(i)), row.cell(i));
        }
        return endRow(line);
    }

    /** IIS quotes nothing, yet a field may start with a quote. So quotes count only if the cells are too many without. */
    private static List<String> cells(String line, Delimiter delimiter, int count) {
        String[] plain = line.split(String.valueOf(delimiter.symbol), -1);
        if (plain.length == count && !(delimiter.isSpace() && List.of(plain).contains(""))) {
            return Stream.of(plain)
                    .map(Cells::trim)
                    .map(cell -> cell.startsWith("\"")
                            ? cell.replaceFirst("^\"(.*)\"$", "$1").replace("\"\"", "\"")
                            : cell)
                    .toList();
        }
        return RowSplitter.cut(List.of(line), delimiter).stream()
                .flatMap(row -> row.cells().stream())
                .toList();
    }

    private static List<String> fields(String line) {
        Matcher directive = FIELDS.matcher(line);
        if (!directive.matches()) {
            return List.of();
        }
        String names = directive.group(1).strip();
        return List.of(names.split(names.contains(",") ? "\\s*,\\s*" : names.contains("\t") ? "\t" : " +"));
    }

    private static Delimiter delimiter(List<String> lines) {
        List<String> top = lines.stream()
                .takeWhile(line -> line.isBlank() || line.startsWith("#"))
                .toList();
        int count = top.stream()
                .map(DirectiveRows::fields)
                .mapToInt(List::size)
                .filter(n -> n > 0)
                .reduce(0, (earlier, later) -> later);
        return Stream.of(Delimiter.TAB, Delimiter.SPACE, Delimiter.COMMA, Delimiter.SPACE_AROUND_DATES)
                .filter(each -> {
                    List<String> cells =
                            top.size() < lines.size() ? cells(lines.get(top.size()), each, count) : List.of();
                    return cells.size() == count && cells.stream().anyMatch(Cells::isValue);
                })
                .findFirst()
                .orElse(Delimiter.NONE);
    }
}
