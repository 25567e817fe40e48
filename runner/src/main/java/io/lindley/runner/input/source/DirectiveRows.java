package io.lindley.runner.input.source;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private final RowSplitter rows;
    private final Delimiter delimiter;
    private List<String> fields = List.of();
    private int line;

    DirectiveRows(String name, FirstLines lines, Wanted wanted, Remarks remarks) {
        super(wanted);
        this.name = name;
        this.lines = lines;
        this.remarks = remarks;
        delimiter = delimiter(lines.telling());
        rows = new RowSplitter(name, this::nextLine, delimiter);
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
        TableRow row = rows.next();
        while (row != null && row.isComment()) {
            remarks.add("left out as a comment", row.line());
            row = rows.next();
        }
        if (row == null) {
            return null;
        }
        if (row.filled() > fields.size() || row.cells().size() < fields.size()) {
            throw new BadInput(name + ", line " + row.line() + ": "
                    + row.cells().size() + " cells where #Fields names " + fields.size());
        }
        startRow();
        for (int i = 0; i < fields.size(); i++) {
            put(column(fields.get(i)), row.cell(i));
        }
        return endRow(row.line());
    }

    /** The next line; a directive is obeyed and blanked. */
    private @Nullable String nextLine() {
        String text = lines.next();
        line++;
        if (text == null || !text.startsWith("#")) {
            return text;
        }
        List<String> declared = fields(text);
        if (declared.isEmpty()) {
            remarks.add("left out as a comment", line);
        } else {
            fields = declared;
        }
        return "";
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
        if (count > 0 && top.size() < lines.size()) {
            for (Delimiter each :
                    List.of(Delimiter.TAB, Delimiter.SPACE, Delimiter.COMMA, Delimiter.SPACE_AROUND_DATES)) {
                for (TableRow row : RowSplitter.cut(List.of(lines.get(top.size())), each)) {
                    if (row.cells().size() == count && row.cells().stream().anyMatch(Cells::isValue)) {
                        return each;
                    }
                }
            }
        }
        return Delimiter.NONE;
    }
}
