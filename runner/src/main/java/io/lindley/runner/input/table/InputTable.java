package io.lindley.runner.input.table;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.FirstRows;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import io.lindley.runner.input.source.OpenFile;
import io.lindley.runner.input.source.RowSource;
import io.lindley.runner.input.text.TextFiles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table that is being read, once, from start to end. Whatever it leaves out, it names in a warning. */
public final class InputTable {
    private static final int ENOUGH_ROWS = 100;

    /** The most rows and characters that are read ahead while the wanted columns are still empty or unseen. */
    private static final int MOST_ROWS = 10_000;

    private static final int MOST_CHARACTERS = 1 << 22;

    private final String name;
    private final TableOptions options;
    private final Consumer<String> warnings;
    private final Remarks remarks;
    private final RowSource source;
    private final RowFilter filter;
    private final SubResults subResults;
    private final MissingCells missing;
    private final List<TableRow> ahead = new ArrayList<>();
    private final IntArrayList numbersAhead = new IntArrayList();
    private final FirstRows first;
    private final List<Column> filtered;
    private int rowsSeen;
    private boolean ended;

    private InputTable(
            String name,
            RowSource source,
            Wanted wanted,
            TableOptions options,
            Remarks remarks,
            Consumer<String> warnings) {
        this.name = name;
        this.source = source;
        this.options = options;
        this.remarks = remarks;
        this.warnings = warnings;
        filter = new RowFilter(options.conditions());
        subResults = new SubResults(source.header(), options, remarks);
        missing = new MissingCells(options.missing());
        first = new FirstRows(readAhead(wanted));
        filtered = filter.columns().stream().map(this::column).toList();
        if (ahead.isEmpty()) {
            String lack =
                    rowsSeen == 0 ? "rows of data" : "row that meets " + conditions() + "; " + filter.valuesSeen();
            throw new BadInput(name + " has no " + lack);
        }
    }

    /**
     * Opens a table, hands it to a function that reads it, and closes it.
     *
     * @param values the columns of times and sizes that the user named or numbered; null for each that is left open
     * @param classColumn the column of classes, if one is to be read
     */
    public static <T> T read(
            Path file,
            List<@Nullable String> values,
            @Nullable String classColumn,
            TableOptions options,
            Consumer<String> warnings,
            Function<InputTable, T> reader) {
        List<String> others = new ArrayList<>(new RowFilter(options.conditions()).columns());
        Optional.ofNullable(classColumn).ifPresent(others::add);
        Wanted wanted = new Wanted(values.stream().flatMap(Stream::ofNullable).toList(), others, values.size());
        Remarks remarks = new Remarks();
        try (OpenFile open = new OpenFile(file, options, remarks, warnings)) {
            try {
                return reader.apply(
                        new InputTable(TextFiles.name(file), open.rows(wanted), wanted, options, remarks, warnings));
            } catch (BadInput refusal) {
                throw open.withAdvice(refusal);
            } catch (OutOfMemoryError e) {
                open.refuseIfTooLong();
                throw e;
            }
        }
    }

    public TableOptions options() {
        return options;
    }

    /** The first rows that meet the user's conditions. */
    public FirstRows first() {
        return first;
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }

    /** The column with this name or number. */
    public Column column(String wanted) {
        Header header = source.header();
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

    /** The one or two columns that hold an instant. */
    public List<Column> timeColumns(String wanted) {
        return source.header().parts(wanted).stream().map(this::column).toList();
    }

    /** Every column but row names and those that have a condition. */
    List<Column> columns() {
        Header header = source.header();
        return IntStream.range(header.hasRowNames() ? 1 : 0, header.names().size())
                .mapToObj(this::column)
                .filter(column ->
                        !filtered.contains(column) || (first.holdsValues(column.index()) && !isConstant(column)))
                .toList();
    }

    /** Those of the {@link #columns} that hold numbers, timestamps or durations. A lone column is taken to. */
    List<Column> valueColumns() {
        boolean lone = source.header().names().size() == 1;
        return columns().stream()
                .filter(column -> lone || first.holdsValues(column.index()))
                .toList();
    }

    /** Whether the column has one value throughout the first rows. */
    boolean isConstant(Column column) {
        return ahead.stream().map(row -> row.cell(column.index())).distinct().count() == 1;
    }

    Delimiter delimiter() {
        return source.delimiter();
    }

    /** A refusal of the table as a whole, which lists its columns. */
    public BadInput refusal(String reason) {
        return new BadInput(name + " " + reason + "; " + source.header().listing());
    }

    /** The refusal of a cell that is not what was expected. */
    BadInput unreadable(Column column, TableRow row, String expected) {
        String cell = row.cell(column.index());
        String reason = cell.isEmpty() ? "the cell is empty" : Cells.shown(cell) + " is not " + expected;
        if (cell.equals(Cells.UNCOMPUTED)) {
            reason =
                    "the cell is a formula that was never computed; open the workbook in a spreadsheet program and save it again";
        } else if (cell.equals(Cells.ARRAY)) {
            reason =
                    "the cell is an array; " + options.spell("rows", column.word()) + " reads its elements as the rows";
        } else if (missing.contains(cell)) {
            reason += "; " + options.spell("skip-missing", "true") + " leaves such rows out";
        } else if (cell.matches("(?s).*[0-9][/;|, ]+[-+]?[0-9].*") && !Cells.isValue(cell)) {
            reason += "; " + options.spell("pattern", "REGEX") + " can take one value out of several";
        }
        return column.refusal(row.line(), reason);
    }

    /**
     * Hands over each row that is to be used, with its number among all the rows of data, from 1. There is at least one.
     *
     * @param values the columns of times and sizes that the action reads
     * @param labels the other columns that it reads, in which a word such as NA is not missing
     */
    public void forEachRow(List<Column> values, List<Column> labels, ObjIntConsumer<TableRow> action) {
        source.readOnly(Stream.of(values, labels, filtered)
                .flatMap(List::stream)
                .map(Column::index)
                .collect(Collectors.toSet()));
        boolean skipMissing = options.isTrue("skip-missing");
        boolean mayLack = skipMissing || !options.missing().isEmpty();
        int taken = 0;
        for (int i = 0; ; i++) {
            TableRow row = i < ahead.size() ? ahead.get(i) : nextPassing();
            if (row == null) {
                break;
            }
            Column lacking = mayLack ? lacking(row, values, labels) : null;
            if (isTotal(row, values)) {
                remarks.add("left out as a total", row.line());
            } else if (lacking == null) {
                source.check(row);
                action.accept(row, i < ahead.size() ? numbersAhead.getInt(i) : rowsSeen);
                taken++;
            } else if (skipMissing) {
                remarks.add("left out for a missing value", row.line());
            } else {
                throw unreadable(lacking, row, "a value");
            }
        }
        if (taken == 0) {
            throw new BadInput(name + " has no rows of data in which nothing is missing");
        }
        remarks.forEach(remark -> warn(name + ": " + remark));
        filter.nearMisses().forEach(remark -> warn(name + ": " + remark));
    }

    /** A total beside the columns that are read, as in a small table of its own, leaves its row a row of data. */
    private static boolean isTotal(TableRow row, List<Column> values) {
        for (Column column : values) {
            String cell = row.cell(column.index());
            if (cell.equals(Cells.TOTAL) || (cell.isEmpty() && row.cells().contains(Cells.TOTAL))) {
                return true;
            }
        }
        return false;
    }

    private String conditions() {
        return options.conditions().stream()
                .map(each -> options.spell("where", each.column() + (each.negated() ? "!=" : "=") + each.value()))
                .collect(Collectors.joining(" "));
    }

    private Column column(int index) {
        return new Column(
                name, index, source.header().names().get(index), source.header().keyed());
    }

    private @Nullable Column lacking(TableRow row, List<Column> values, List<Column> labels) {
        for (Column column : values) {
            if (missing.contains(row.cell(column.index()))) {
                return column;
            }
        }
        for (Column column : labels) {
            if (row.cell(column.index()).isEmpty() || missing.isNamed(row.cell(column.index()))) {
                return column;
            }
        }
        return null;
    }

    private @Nullable TableRow nextPassing() {
        for (TableRow row = ended ? null : source.next(); row != null; row = source.next()) {
            rowsSeen++;
            if (!subResults.leavesOut(row) && filter.passes(row, source.header())) {
                return row;
            }
        }
        ended = true;
        return null;
    }

    /** Reads until enough rows have something in every wanted column. Returns the rows, with named missing cells emptied. */
    private List<TableRow> readAhead(Wanted wanted) {
        List<TableRow> rows = new ArrayList<>();
        List<List<Integer>> places = List.of();
        int width = 0;
        int complete = 0;
        long characters = 0;
        while (complete < ENOUGH_ROWS && ahead.size() < MOST_ROWS && characters < MOST_CHARACTERS) {
            TableRow row = nextPassing();
            if (row == null) {
                break;
            }
            ahead.add(row);
            numbersAhead.add(rowsSeen);
            List<String> cells = row.cells().stream()
                    .map(cell -> missing.isNamed(cell) ? "" : cell)
                    .toList();
            rows.add(new TableRow(row.line(), cells, false, false));
            characters += cells.stream().mapToInt(cell -> cell.length() + 1).sum();
            Header header = source.header();
            if (header.names().size() > width) {
                width = header.names().size();
                places = wanted.values().stream()
                        .flatMap(word -> header.parts(word).stream())
                        .map(header::matching)
                        .toList();
            }
            complete += places.stream().allMatch(each -> each.stream().anyMatch(at -> !missing.contains(row.cell(at))))
                    ? 1
                    : 0;
        }
        return rows;
    }
}
