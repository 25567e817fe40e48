package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the first lines of a file say if they are cut at one delimiter: where the data starts, and what it holds. */
final class Layout {
    private final Delimiter delimiter;
    private final List<Row> rows;

    /** The later half of the rows, which is taken to be past any title. */
    private final List<Row> body;

    private final int width;
    private final List<Integer> valueColumns;
    private final @Nullable Row headerRow;
    private final int firstLine;
    private final List<Row> data;
    private final Header header;

    /** The columns that the user wants help to find the header, unless its line is given (0 for none, else -1). */
    Layout(Delimiter delimiter, List<String> lines, List<String> wanted, int headerLine) {
        this.delimiter = delimiter;
        rows = cut(lines, delimiter);
        List<Row> plain = after(Math.max(headerLine, 0));
        body = plain.subList(plain.size() / 2, plain.size());
        width = commonestWidth(body);
        valueColumns =
                IntStream.range(0, width).filter(this::holdsValues).boxed().toList();
        int full = plain.stream()
                .filter(row -> valueColumns.stream().allMatch(column -> Cells.isData(row.cell(column))))
                .mapToInt(Row::line)
                .findFirst()
                .orElse(body.isEmpty() ? 0 : body.get(0).line());
        headerRow = headerLine < 0
                ? findHeader(full, wanted)
                : first(row -> row.line() == headerLine).orElse(null);
        if (headerRow != null || headerLine >= 0) {
            firstLine = 1 + (headerRow == null ? headerLine : headerRow.line());
        } else {
            firstLine = first(row -> !row.isComment() && hasData(row))
                    .map(Row::line)
                    .orElse(1);
        }
        data = after(firstLine - 1);
        header = header(headerRow);
    }

    Delimiter delimiter() {
        return delimiter;
    }

    Header header() {
        return header;
    }

    /** The line from which every row is data. */
    int firstLine() {
        return firstLine;
    }

    /** The rows of data among the first lines. */
    List<Row> data() {
        return data;
    }

    /** The columns of numbers or timestamps. */
    List<Integer> valueColumns() {
        return valueColumns.stream()
                .filter(column -> column < header.names().size() && (column > 0 || !header.hasRowNames()))
                .toList();
    }

    boolean repeatsHeader(Row row) {
        return headerRow != null && row.cells().equals(headerRow.cells());
    }

    /** Whether the delimiter is in most rows. */
    boolean splits() {
        return delimiter == Delimiter.NONE
                || 2 * body.stream().filter(row -> row.cells().size() > 1).count() > body.size();
    }

    /** Whether there is a header with a name for every column. */
    boolean headerFits() {
        return headerRow != null
                && fits(headerRow)
                && (isNumberedByPandas(headerRow) || headerRow.cells().stream().noneMatch(Cells::isValue));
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

    /** The decimal mark that all the numbers which show one have, or 0. */
    char decimalMark() {
        Set<Character> marks = values(data)
                .flatMap(cell -> Stream.ofNullable(Numeral.parse(cell)))
                .filter(numeral -> !numeral.ambiguous() && numeral.plain().contains("."))
                .map(Numeral::mark)
                .collect(Collectors.toSet());
        return marks.size() == 1 ? marks.iterator().next() : 0;
    }

    /** Whether more of the column's first cells are timestamps than are numbers alone. */
    boolean holdsDates(int column) {
        long dates = count(data, column, cell -> Timestamp.parse(cell) != null);
        long either = count(data, column, Cells::isValue);
        boolean couldBeNumbers = count(data, column, cell -> Numeral.parse(cell) != null) == either;
        return couldBeNumbers ? dates > 0 && dates == either : 2 * dates >= either;
    }

    private Stream<String> values(List<Row> among) {
        return among.stream()
                .flatMap(row -> valueColumns.stream().map(row::cell))
                .filter(Cells::isValue);
    }

    private boolean holdsValues(int column) {
        long values = count(body, column, Cells::isValue);
        return values > 0 && 2 * values >= body.size() - count(body, column, Cells::isMissing);
    }

    private @Nullable Row findHeader(int firstFullLine, List<String> wanted) {
        List<String> names =
                wanted.stream().filter(word -> !word.matches("[0-9+ ]+")).toList();
        if (!names.isEmpty()) {
            Predicate<Row> hasNames = row -> (row.line() <= firstFullLine || !hasData(row))
                    && names.stream().allMatch(new Header(row.line(), row.cells(), false)::has);
            Optional<Row> named = first(hasNames.and(this::fits)).or(() -> first(hasNames));
            if (named.isPresent()) {
                return named.get();
            }
        }
        List<Row> above = new ArrayList<>(rows.stream()
                .filter(row -> valueColumns.isEmpty() ? row.equals(rows.get(0)) : row.line() < firstFullLine)
                .filter(row -> !hasData(row) || isNumberedByPandas(row))
                .toList());
        Collections.reverse(above);
        return Stream.<Predicate<Row>>of(
                        row -> !row.isComment()
                                && fits(row)
                                && row.cells().stream().noneMatch(Cells::mentionsNumber),
                        row -> !row.isComment() && fits(row),
                        this::fits,
                        row -> !row.isComment() && (isShortByRowNames(row) || isCut(row)))
                .flatMap(test -> above.stream().filter(test))
                .findFirst()
                .orElse(null);
    }

    private Header header(@Nullable Row row) {
        if (row == null) {
            return new Header(0, Collections.nCopies(width, ""), false);
        }
        List<String> names = new ArrayList<>(row.cells());
        if (names.size() == width - 1 && namesRows(data) && (row.startsQuoted() || !isQuoted(data))) {
            names.add(0, "");
        }
        return new Header(row.line(), names, names.size() > 1 && names.get(0).isEmpty() && namesRows(data));
    }

    private boolean fits(Row row) {
        int names = row.filled();
        int cells = body.stream().mapToInt(Row::filled).min().orElse(0);
        return delimiter.isSpace() ? names == width : names > 0 && names >= Math.min(width, cells);
    }

    /** R's write.table gives the column of row names no name. */
    private boolean isShortByRowNames(Row row) {
        return row.cells().size() == width - 1 && (width > 2 || row.startsQuoted()) && namesRows(after(row.line()));
    }

    /** A row that the delimiter cuts is a header even if it is too short, so that the longer rows are refused. */
    private boolean isCut(Row row) {
        return !delimiter.isSpace() && row.filled() > 1;
    }

    private boolean hasData(Row row) {
        return valueColumns.stream().anyMatch(column -> Cells.isData(row.cell(column)));
    }

    private static boolean isNumberedByPandas(Row row) {
        return row.cell(0).isEmpty()
                && IntStream.range(1, row.cells().size())
                        .allMatch(i -> row.cell(i).equals(String.valueOf(i - 1)));
    }

    private static boolean namesRows(List<Row> data) {
        return !data.isEmpty() && (counts(data, 0) || counts(data, 1) || isQuoted(data));
    }

    private static boolean counts(List<Row> data, int from) {
        return IntStream.range(0, data.size()).allMatch(i -> data.get(i).cell(0).equals(String.valueOf(from + i)));
    }

    private static boolean isQuoted(List<Row> data) {
        return data.stream().allMatch(row -> row.startsQuoted() && Timestamp.parse(row.cell(0)) == null);
    }

    private Optional<Row> first(Predicate<Row> test) {
        return rows.stream().filter(test).findFirst();
    }

    private List<Row> after(int line) {
        return rows.stream()
                .filter(row -> row.line() > line && !row.isComment())
                .toList();
    }

    private static long count(List<Row> among, int column, Predicate<String> test) {
        return among.stream().map(row -> row.cell(column)).filter(test).count();
    }

    private static int commonestWidth(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static List<Row> cut(List<String> lines, Delimiter delimiter) {
        Iterator<String> source = lines.iterator();
        Rows reader = new Rows("", () -> source.hasNext() ? source.next() : null, delimiter);
        List<Row> rows = new ArrayList<>();
        while (source.hasNext()) {
            try {
                Optional.ofNullable(reader.next()).ifPresent(rows::add);
            } catch (BadInput e) {
                // The quote may close past these lines. If not, it is refused when the rows are read.
                break;
            }
        }
        return rows;
    }
}
