package io.lindley.runner.input.layout;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Timestamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Some rows from the start of a table, and what they say of its columns. */
public final class FirstRows {
    private final List<TableRow> rows;
    private final Map<Integer, Census> columns = new HashMap<>();

    /** How many of a column's cells are of each kind. A cell such as 0:01:30 is of two. */
    private static final class Census {
        final List<String> values = new ArrayList<>();
        final Set<Character> decimalMarks = new HashSet<>();
        int missing;
        int numbers;
        int timestamps;
        int dates;
        int durations;

        void add(String cell) {
            Numeral numeral = Numeral.parse(cell);
            Timestamp timestamp = Timestamp.parse(cell);
            boolean isDuration =
                    numeral == null && (timestamp == null || timestamp.day() == null) && Durations.isDuration(cell);
            missing += Cells.isMissing(cell) ? 1 : 0;
            numbers += numeral != null ? 1 : 0;
            timestamps += timestamp != null ? 1 : 0;
            dates += timestamp != null && timestamp.day() != null ? 1 : 0;
            durations += isDuration ? 1 : 0;
            if (numeral != null || timestamp != null || isDuration) {
                values.add(cell);
            }
            if (numeral != null && !numeral.ambiguous() && numeral.plain().contains(".")) {
                decimalMarks.add(numeral.mark());
            }
        }
    }

    public FirstRows(List<TableRow> rows) {
        this.rows = rows;
    }

    public List<TableRow> rows() {
        return rows;
    }

    /** The column's cells that are numbers, timestamps or durations. */
    public List<String> values(int column) {
        return census(column).values;
    }

    /** Whether at least half of the cells that are not missing are values. */
    public boolean holdsValues(int column) {
        Census cells = census(column);
        return !cells.values.isEmpty() && 2 * cells.values.size() >= rows.size() - cells.missing;
    }

    /** Whether the values are mostly dates or times of day. If they could as well be numbers, all of them must be. */
    public boolean holdsTimestamps(int column) {
        Census cells = census(column);
        int values = cells.values.size();
        return cells.numbers == values ? values > 0 && cells.timestamps == values : 2 * cells.timestamps >= values;
    }

    /** Whether the column holds timestamps that name their day. */
    public boolean holdsDates(int column) {
        return holdsTimestamps(column) && census(column).dates > 0;
    }

    /** Whether the column holds times of day, which may be durations as well, such as 0:01:30. */
    public boolean holdsClocks(int column) {
        return holdsTimestamps(column) && census(column).dates == 0;
    }

    /** Whether the values are mostly durations. */
    public boolean holdsDurations(int column) {
        Census cells = census(column);
        return cells.durations > 0 && 2 * cells.durations >= cells.values.size();
    }

    /** The decimal mark that all the numbers of these columns which show one have, or 0. */
    public char decimalMark(List<Integer> among) {
        Set<Character> marks = new HashSet<>();
        among.forEach(column -> marks.addAll(census(column).decimalMarks));
        return marks.size() == 1 ? marks.iterator().next() : 0;
    }

    private Census census(int column) {
        Census census = columns.get(column);
        if (census == null) {
            census = new Census();
            for (TableRow row : rows) {
                census.add(row.cell(column));
            }
            columns.put(column, census);
        }
        return census;
    }
}
