package io.lindley.runner.input.layout;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Timestamp;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Some rows from the start of a table, and what they say of its columns. */
public record FirstRows(List<Row> rows) {
    /** The column's cells that are numbers, timestamps or durations. */
    public List<String> values(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(Cells::isValue).toList();
    }

    /** Whether at least half of the cells that are not missing are values. */
    public boolean holdsValues(int column) {
        long values = count(column, Cells::isValue);
        return values > 0 && 2 * values >= rows.size() - count(column, Cells::isMissing);
    }

    /** Whether the values are mostly dates or times of day. If they could as well be numbers, all of them must be. */
    public boolean holdsTimestamps(int column) {
        long timestamps = count(column, cell -> Timestamp.parse(cell) != null);
        long values = count(column, Cells::isValue);
        boolean couldBeNumbers = count(column, cell -> Numeral.parse(cell) != null) == values;
        return couldBeNumbers ? timestamps > 0 && timestamps == values : 2 * timestamps >= values;
    }

    /** Whether the column holds timestamps that name their day. */
    public boolean holdsDates(int column) {
        return holdsTimestamps(column)
                && values(column).stream().map(Timestamp::parse).anyMatch(read -> read != null && read.day() != null);
    }

    /** Whether the column holds times of day, which may be durations as well, such as 0:01:30. */
    public boolean holdsClocks(int column) {
        return holdsTimestamps(column) && !holdsDates(column);
    }

    /** Whether the values are mostly durations. */
    public boolean holdsDurations(int column) {
        long durations = count(column, Durations::isDuration);
        return durations > 0 && 2 * durations >= count(column, Cells::isValue);
    }

    /** The decimal mark that all the numbers of these columns which show one have, or 0. */
    public char decimalMark(List<Integer> columns) {
        Set<Character> marks = columns.stream()
                .flatMap(column -> values(column).stream())
                .flatMap(cell -> Stream.ofNullable(Numeral.parse(cell)))
                .filter(numeral -> !numeral.ambiguous() && numeral.plain().contains("."))
                .map(Numeral::mark)
                .collect(Collectors.toSet());
        return marks.size() == 1 ? marks.iterator().next() : 0;
    }

    private long count(int column, Predicate<String> test) {
        return rows.stream().map(row -> row.cell(column)).filter(test).count();
    }
}
