package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table that is being read, once, from start to end. Whatever it leaves out, it names in a warning. */
final class Table implements AutoCloseable {
    private static final int SAMPLE_LINES = 100;
    private static final int SAMPLE_CHARACTERS = 1 << 18;
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([,;|\t ])\"?[,;\t]*");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum(me)?:?|gesamt:?|average:?|mean:?");
    private static final Pattern ROW_COUNT = Pattern.compile("\\([0-9]+ rows?( affected)?\\)");

    private final String name;
    private final TableOptions options;
    private final Consumer<String> warnings;
    private final TextLines lines;
    private final List<String> sample = new ArrayList<>();
    private final Layout layout;

    private Table(
            Path file,
            TextLines lines,
            List<String> wanted,
            int needed,
            TableOptions options,
            Consumer<String> warnings) {
        name = TextFiles.name(file);
        this.lines = lines;
        this.options = options;
        this.warnings = warnings;
        readSample();
        layout = Layouts.choose(name, sample, delimiters(), wanted, needed, options);
    }

    /** Opens a table of which so many columns are needed, the user having asked for some of them by name or number. */
    static Table open(Path file, List<String> wanted, int needed, TableOptions options, Consumer<String> warnings) {
        TextLines lines = TextFiles.lines(
                file,
                options.encoding(),
                TextFiles.TABLE,
                assumed -> warnings.accept(assumed + "; " + options.spell("encoding", "NAME") + " chooses another"));
        try {
            return new Table(file, lines, wanted, needed, options, warnings);
        } catch (BadInput e) {
            lines.close();
            throw e;
        }
    }

    Layout layout() {
        return layout;
    }

    TableOptions options() {
        return options;
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    /** The column with this name or number. */
    Column column(String wanted) {
        Header header = layout.header();
        List<Integer> matches = header.matching(wanted);
        if (matches.isEmpty()) {
            throw refusal("has no column " + Cells.shown(wanted));
        }
        if (matches.size() > 1) {
            throw refusal("has several columns called " + Cells.shown(wanted) + ", so give a number");
        }
        Column column = column(matches.get(0));
        if (header.hasRowNames() && Header.isNumber(wanted)) {
            if (column.index() == 0) {
                throw refusal("has row names in column 1");
            }
            warn(name + ": its row names count as column 1, so " + column.title() + " was read");
        }
        return column;
    }

    /** The columns of numbers or timestamps. */
    List<Column> valueColumns() {
        List<Integer> indices = layout.header().names().size() == 1 ? List.of(0) : layout.valueColumns();
        return indices.stream().map(this::column).toList();
    }

    /** The one or two columns that hold an instant. */
    List<Column> timeColumns(String wanted) {
        return layout.header().parts(wanted).stream().map(this::column).toList();
    }

    boolean holdsDates(Column column) {
        return layout.holdsDates(column.index());
    }

    /** Whether the column starts with a cell such as 0:01:30, which is a duration or a time of day. */
    boolean holdsClocks(Column column) {
        return layout.data().stream()
                .map(row -> row.cell(column.index()))
                .filter(cell -> !Cells.isMissing(cell))
                .limit(1)
                .anyMatch(SizeColumn.DURATION.asMatchPredicate());
    }

    /** A refusal of the table as a whole, which lists its columns. */
    BadInput refusal(String reason) {
        return new BadInput(name + " " + reason + "; " + layout.header().listing());
    }

    /** The refusal of a cell that is not what was expected. */
    BadInput unreadable(Column column, Row row, String expected) {
        String cell = row.cell(column.index());
        String reason = cell.isEmpty() ? "the cell is empty" : Cells.shown(cell) + " is not " + expected;
        if (Cells.isMissing(cell)) {
            reason += "; " + options.spell("skip-missing", "true") + " leaves such rows out";
        }
        return column.refusal(row.line(), reason);
    }

    /** Hands over each row of data with its number among them, from 1. There is at least one. */
    void forEachRow(List<Column> columns, ObjIntConsumer<Row> action) {
        Iterator<String> sampled = sample.iterator();
        Rows rows = new Rows(name, () -> sampled.hasNext() ? sampled.next() : lines.next(), layout.delimiter());
        Remarks remarks = new Remarks();
        boolean skipMissing = options.skipMissing();
        int number = 0;
        int taken = 0;
        Row row = nextData(rows, remarks);
        while (row != null) {
            Row following = nextData(rows, remarks);
            number++;
            if (following == null && number > 1 && isTotal(row)) {
                remarks.add("left out as a total", row.line());
            } else if (skipMissing && lacksAny(row, columns)) {
                remarks.add("left out for a missing value", row.line());
            } else {
                checkWidth(row, remarks);
                action.accept(row, number);
                taken++;
            }
            row = following;
        }
        if (taken == 0) {
            throw new BadInput(name + " has no rows of data");
        }
        remarks.forEach(remark -> warn(name + ": " + remark));
    }

    @Override
    public void close() {
        lines.close();
    }

    private Column column(int index) {
        return new Column(name, index, layout.header().names().get(index));
    }

    private @Nullable Row nextData(Rows rows, Remarks remarks) {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            // In a lone column there is no telling an empty row from a missing value.
            if (layout.delimiter() == Delimiter.NONE) {
                for (int line = Math.max(rows.firstSkipped(), layout.firstLine()); line < row.line(); line++) {
                    remarks.add("left out as empty", line);
                }
            }
            if (row.line() == layout.header().line()) {
                continue;
            }
            if (row.isComment()) {
                remarks.add("left out as a comment", row.line());
            } else if (row.line() < layout.firstLine()) {
                remarks.add("left out as a title", row.line());
            } else if (layout.repeatsHeader(row)) {
                remarks.add("left out as a repeat of the header", row.line());
            } else {
                return row;
            }
        }
        return null;
    }

    /** With too many cells, or too few between blanks, there is no telling which cell belongs to which column. */
    private void checkWidth(Row row, Remarks remarks) {
        int width = layout.header().names().size();
        boolean isShort = row.cells().size() < width;
        if (row.filled() > width || (isShort && layout.delimiter().isSpace())) {
            throw new BadInput(name + ", line " + row.line() + ": " + row.filled() + " cells where " + width
                    + " were expected, with " + layout.delimiter().word + "s between them"
                    + (isShort ? "" : "; a cell that holds a " + layout.delimiter().word + " needs quotes"));
        }
        if (isShort) {
            remarks.add("read although short of " + width + " cells", row.line());
        }
    }

    private static boolean isTotal(Row row) {
        return row.filled() > 1
                ? TOTAL.matcher(row.cell(0)).matches()
                : ROW_COUNT.matcher(row.cell(0)).matches();
    }

    private static boolean lacksAny(Row row, List<Column> columns) {
        return columns.stream().anyMatch(column -> Cells.isMissing(row.cell(column.index())));
    }

    /** Reads the first lines that hold something, and fewer of them if they are very long. */
    private void readSample() {
        int filled = 0;
        long characters = 0;
        while (filled < SAMPLE_LINES && characters < (filled < 3 ? 16L : 1L) * SAMPLE_CHARACTERS) {
            String line = lines.next();
            if (line == null) {
                break;
            }
            sample.add(line);
            characters += line.length() + 1;
            if (!line.isBlank() && !line.startsWith("# ") && sample.size() > options.headerLine()) {
                filled++;
            }
        }
        if (sample.stream().allMatch(line -> Cells.trim(line).isEmpty())) {
            throw new BadInput(name + (lines.next() == null ? " is empty" : " starts with millions of blanks"));
        }
        if (sample.get(0).matches("\\s*(\\{\\s*(\".*)?|\\[\\s*(\\{.*)?|<[?!].*)")) {
            throw new BadInput(name + " looks like JSON or XML, not a table; export it as CSV");
        }
    }

    /** Excel's first line {@code sep=;} names the delimiter, and is then blanked so that lines keep their numbers. */
    private List<Delimiter> delimiters() {
        List<Delimiter> allowed = options.delimiters();
        Matcher declared = SEP_LINE.matcher(sample.get(0));
        if (!declared.matches()) {
            return allowed;
        }
        char symbol = declared.group(1).charAt(0);
        sample.set(0, "");
        List<Delimiter> both = allowed.stream().filter(d -> d.symbol == symbol).toList();
        return both.isEmpty() ? allowed : both;
    }
}
