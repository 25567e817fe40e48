package io.lindley.runner.input.layout;

import io.lindley.base.text.Unit;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Timestamp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the first lines of a file say if they are cut at one delimiter: where the data starts, and what it holds. */
public final class Layout {
    private final Delimiter delimiter;
    private final List<TableRow> rows;

    /** The later half of the rows, which is taken to be past any title. */
    private final List<TableRow> body;

    private final int width;
    private final List<Integer> valueColumns;
    private final @Nullable TableRow headerRow;
    private final int firstLine;
    private final List<TableRow> data;
    private final Header header;

    /** The rows of data that have the commonest width. */
    private final FirstRows even;

    /** Whether conditions pick some of the rows. The others may be of any kind and width, and are then ignored here. */
    private final boolean mixed;

    /** The layout of these rows. The columns that the user wants help to find the header, unless its line is given. */
    public Layout(Delimiter delimiter, List<TableRow> rows, Wanted wanted, TableOptions options) {
        this.delimiter = delimiter;
        this.rows = rows;
        int headerLine = options.headerLine();
        List<TableRow> all = Footers.without(after(Math.max(headerLine, 0)));
        List<TableRow> chosen = all.stream()
                .filter(row -> options.mayPass(row.cells()::contains))
                .toList();
        mixed = !chosen.isEmpty() && chosen.size() < all.size();
        List<TableRow> plain = mixed ? chosen : all;
        body = plain.subList(plain.size() / 2, plain.size());
        width = commonestWidth(body);
        valueColumns = IntStream.range(0, width)
                .filter(new FirstRows(body)::holdsValues)
                .boxed()
                .toList();
        int full = plain.stream()
                .filter(row -> valueColumns.stream().allMatch(column -> Cells.isData(row.cell(column))))
                .mapToInt(TableRow::line)
                .findFirst()
                .orElse(body.isEmpty() ? 0 : body.get(0).line());
        headerRow = headerLine < 0
                ? findHeader(full, wanted.names())
                : first(row -> row.line() == headerLine).orElse(null);
        if (headerRow != null || headerLine >= 0 || mixed) {
            firstLine = 1 + (headerRow == null ? Math.max(headerLine, 0) : headerRow.line());
        } else {
            firstLine = first(row -> !row.isComment() && hasData(row))
                    .map(TableRow::line)
                    .orElse(1);
        }
        data = mixed
                ? plain.stream().filter(row -> row.line() >= firstLine).toList()
                : Footers.without(after(firstLine - 1));
        header = header(headerRow);
        even = new FirstRows(
                data.stream().filter(row -> row.cells().size() == width).toList());
    }

    public Delimiter delimiter() {
        return delimiter;
    }

    public Header header() {
        return header;
    }

    /** The line from which every row is data. */
    public int firstLine() {
        return firstLine;
    }

    /** The rows of data among the first lines. */
    public List<TableRow> data() {
        return data;
    }

    /** The columns of numbers, timestamps or durations. */
    public List<Integer> valueColumns() {
        return valueColumns.stream()
                .filter(column -> column < header.names().size() && (column > 0 || !header.hasRowNames()))
                .toList();
    }

    public boolean repeatsHeader(TableRow row) {
        return headerRow != null && row.cells().equals(headerRow.cells());
    }

    /**
     * Whether a row of another width has its cells in place up to this column, as when a log without a header gains
     * fields at its end. A shift would show at the next edge between values and words.
     */
    public boolean differsOnlyAfter(TableRow row, int column) {
        int edge = IntStream.rangeClosed(column + 1, width)
                .filter(at -> even.holdsValues(at - 1) && !even.holdsValues(at))
                .findFirst()
                .orElse(0);
        return headerRow == null
                && edge > 0
                && !Cells.isValue(row.cell(edge))
                && Unit.called(row.cell(edge)) == null
                && IntStream.range(0, edge).allMatch(at -> !even.holdsValues(at) || Cells.isData(row.cell(at)));
    }

    /** Whether the delimiter is in most rows. */
    boolean splits() {
        return delimiter == Delimiter.NONE
                || 2 * body.stream().filter(row -> row.cells().size() > 1).count() > body.size();
    }

    /** Whether there is a header with a name for every column. */
    public boolean headerFits() {
        return headerRow != null
                && fits(headerRow)
                && (isNumberedByPandas(headerRow) || headerRow.cells().stream().noneMatch(Cells::isValue));
    }

    /** Whether every row of data has as many cells as the others. */
    boolean isEven() {
        return data.stream().allMatch(row -> row.cells().size() == width);
    }

    /** Whether every row is as wide as the others, and no cell after the first starts like the decimals of 1,05. */
    boolean isClearlySeveralColumns() {
        return data.stream()
                .allMatch(row -> row.cells().size() == width
                        && row.cells().stream().skip(1).noneMatch(cell -> cell.matches("0[0-9].*")));
    }

    /** How much of the file this reading explains: the digits that are part of a value in a column of values. */
    long digitsExplained() {
        return values(body)
                .flatMapToInt(String::chars)
                .filter(c -> Cells.isDigit((char) c))
                .count();
    }

    /** Whether every column that was asked for as a time or a size is there and holds values. */
    public boolean holdsValuesIn(Wanted wanted) {
        return wanted.values().stream()
                .flatMap(word -> header.parts(word).stream())
                .allMatch(word -> header.matching(word).stream().anyMatch(valueColumns::contains));
    }

    private Stream<String> values(List<TableRow> among) {
        return among.stream()
                .flatMap(row -> valueColumns.stream().map(row::cell))
                .filter(Cells::isValue);
    }

    private @Nullable TableRow findHeader(int firstFullLine, List<String> names) {
        if (!names.isEmpty()) {
            Predicate<TableRow> hasNames = row -> (row.line() <= firstFullLine || !hasData(row))
                    && names.stream().allMatch(new Header(row.line(), row.cells(), false)::has);
            Optional<TableRow> named = first(hasNames.and(this::fits)).or(() -> first(hasNames));
            if (named.isPresent()) {
                return named.get();
            }
        }
        List<TableRow> above = new ArrayList<>(rows.stream()
                .filter(row -> valueColumns.isEmpty() ? row.equals(rows.get(0)) : row.line() < firstFullLine)
                .filter(row -> !hasData(row) || isNumberedByPandas(row))
                .filter(row -> !mixed || (fits(row) && row.cells().stream().noneMatch(Cells::isValue)))
                .toList());
        Collections.reverse(above);
        Predicate<TableRow> isWords =
                row -> !row.isComment() && fits(row) && row.cells().stream().noneMatch(Cells::mentionsNumber);
        // Rows of data that lack their values may lie between the header and the first full row.
        int lastValues = valueColumns.isEmpty() ? 0 : valueColumns.get(valueColumns.size() - 1);
        return Stream.<Predicate<TableRow>>of(
                        isWords.and(row -> !row.cell(lastValues).isEmpty()),
                        isWords,
                        row -> !row.isComment() && fits(row),
                        this::fits,
                        row -> !row.isComment() && (isShortByRowNames(row) || isCut(row)))
                .flatMap(test -> above.stream().filter(test))
                .findFirst()
                .orElse(null);
    }

    private Header header(@Nullable TableRow row) {
        if (row == null) {
            return new Header(0, Collections.nCopies(width, ""), false);
        }
        List<String> names = new ArrayList<>(row.cells());
        if (names.size() == width - 1 && namesRows(data) && (row.startsQuoted() || !isQuoted(data))) {
            names.add(0, "");
        }
        return new Header(row.line(), names, names.size() > 1 && names.get(0).isEmpty() && namesRows(data));
    }

    private boolean fits(TableRow row) {
        int names = row.filled();
        int cells = body.stream().mapToInt(TableRow::filled).min().orElse(0);
        return delimiter.isSpace() ? names == width : names > 0 && names >= Math.min(width, cells);
    }

    /** R's write.table gives the column of row names no name. */
    private boolean isShortByRowNames(TableRow row) {
        return row.cells().size() == width - 1 && (width > 2 || row.startsQuoted()) && namesRows(after(row.line()));
    }

    /** A row that the delimiter cuts is a header even if it is too short, so that the longer rows are refused. */
    private boolean isCut(TableRow row) {
        return !delimiter.isSpace() && row.filled() > 1;
    }

    private boolean hasData(TableRow row) {
        return valueColumns.stream().anyMatch(column -> Cells.isData(row.cell(column)));
    }

    private static boolean isNumberedByPandas(TableRow row) {
        return row.cell(0).isEmpty()
                && IntStream.range(1, row.cells().size())
                        .allMatch(i -> row.cell(i).equals(String.valueOf(i - 1)));
    }

    private static boolean namesRows(List<TableRow> data) {
        return !data.isEmpty() && (counts(data, 0) || counts(data, 1) || isQuoted(data));
    }

    private static boolean counts(List<TableRow> data, int from) {
        return IntStream.range(0, data.size()).allMatch(i -> data.get(i).cell(0).equals(String.valueOf(from + i)));
    }

    private static boolean isQuoted(List<TableRow> data) {
        return data.stream().allMatch(row -> row.startsQuoted() && Timestamp.parse(row.cell(0)) == null);
    }

    private Optional<TableRow> first(Predicate<TableRow> test) {
        return rows.stream().filter(test).findFirst();
    }

    private List<TableRow> after(int line) {
        return rows.stream()
                .filter(row -> row.line() > line && !row.isComment())
                .toList();
    }

    private static int commonestWidth(List<TableRow> rows) {
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
