package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.cell.Timestamp;
import io.lindley.runner.input.layout.FirstRows;
import io.lindley.runner.input.table.ColumnNames.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A column, or a date and a clock side by side, that may hold the times or the sizes; and the evidence for each. */
final class ColumnCandidate {
    final List<Column> columns;
    final Role role;
    final Content content;
    private final double[] values;

    enum Content {
        DATES,
        /** Numbers that are as large as times since 1970. */
        EPOCH,
        /** Times of day, or durations that are written like them. */
        CLOCKS,
        /** Durations that cannot be times of day. */
        DURATIONS,
        NUMBERS
    }

    private ColumnCandidate(List<Column> columns, Role role, Content content, double[] values) {
        this.columns = columns;
        this.role = role;
        this.content = content;
        this.values = values;
    }

    static ColumnCandidate of(InputTable table, List<Column> columns) {
        Column column = columns.get(0);
        FirstRows first = table.first();
        double[] values = first.values(column.index()).stream()
                .mapToDouble(ColumnCandidate::roughly)
                .toArray();
        Content content;
        if (columns.size() > 1 || first.holdsDates(column.index())) {
            content = Content.DATES;
        } else if (first.holdsClocks(column.index())) {
            content = Content.CLOCKS;
        } else if (first.holdsDurations(column.index())) {
            content = Content.DURATIONS;
        } else {
            content = NumericTimes.couldBeEpoch(values) ? Content.EPOCH : Content.NUMBERS;
        }
        Role role = ColumnNames.role(column);
        return new ColumnCandidate(
                columns, content == Content.DATES && role != Role.END ? Role.START : role, content, values);
    }

    /** These columns, with a date joined to the clock beside it as long as the fewest candidates needed are left. */
    static List<ColumnCandidate> among(InputTable table, List<Column> columns, int fewest) {
        List<ColumnCandidate> candidates = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            boolean spare = candidates.size() + columns.size() - i > fewest;
            boolean joins =
                    spare && i + 1 < columns.size() && isDateAndClock(table, columns.get(i), columns.get(i + 1));
            candidates.add(of(table, columns.subList(i, i + (joins ? 2 : 1))));
            i += joins ? 1 : 0;
        }
        return candidates;
    }

    Column column() {
        return columns.get(0);
    }

    String title() {
        return columns.stream().map(Column::title).collect(Collectors.joining(" with "));
    }

    /** Larger for a candidate that is more likely to hold the times. The name counts for more than the content. */
    int likenessToTimes() {
        int byName = switch (role) {
            case START -> 8;
            case TIME, GAP -> 3;
            case AMOUNT -> -3;
            case SIZE, END -> -6;
            case ID, NONE -> 0;
        };
        int byContent = switch (content) {
            case DATES, EPOCH -> 5;
            case CLOCKS -> isSorted() && values[0] >= 3600 ? 1 : 0;
            case DURATIONS -> -1;
            case NUMBERS -> 0;
        };
        return byName + byContent;
    }

    boolean isSorted() {
        return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    }

    /** Whether in every row this could be an instant at or after the other's, on the same clock. */
    boolean follows(ColumnCandidate other) {
        return content == other.content
                && values.length == other.values.length
                && IntStream.range(0, values.length)
                        .allMatch(i -> values[i] >= other.values[i]
                                || (content == Content.CLOCKS && other.values[i] - values[i] > 20 * 3600));
    }

    /** Whether jobs that end at the other's instants could start at these, which would else be their sizes. */
    boolean mayPrecede(ColumnCandidate ends) {
        boolean isNumeric = content == Content.NUMBERS || content == Content.DURATIONS;
        return !(isNumeric && (ends.content == Content.DATES || ends.content == Content.EPOCH))
                && (role != Role.NONE || ColumnNames.unit(column()) == null);
    }

    /** Whether the column holds times of day. Digits such as 0830 count only if the user has spoken of dates. */
    static boolean holdsClocks(InputTable table, Column column) {
        List<String> cells = table.first().values(column.index());
        return table.first().holdsClocks(column.index())
                || (table.options().dateOrder() != null
                        && !cells.isEmpty()
                        && cells.stream().allMatch(cell -> cell.matches("[0-2]?[0-9]([0-5][0-9]){1,2}")));
    }

    /** Whether the one column holds dates alone, and the next the times of day that belong to them. */
    static boolean isDateAndClock(InputTable table, Column date, Column clock) {
        FirstRows first = table.first();
        boolean named = ColumnNames.role(date) == Role.START
                && Cells.folded(date.name()).matches(".*(date|datum|fecha)");
        boolean dateAlone = first.values(date.index()).stream()
                .allMatch(cell ->
                        cell.indexOf(':') < 0 && Timestamp.parse(TimeColumn.separated(cell) + " 10:00") != null);
        Role role = ColumnNames.role(clock);
        return clock.index() == date.index() + 1
                && first.holdsValues(date.index())
                && dateAlone
                && (named || TimeColumn.holdsTimestamps(table, date))
                && holdsClocks(table, clock)
                && (role == Role.TIME || role == ColumnNames.role(date) || role == Role.START);
    }

    /** The number, or the seconds since midnight; 0 for anything else. */
    private static double roughly(String cell) {
        double number = Numeral.valueOf(cell);
        Timestamp clock = Double.isNaN(number) ? Timestamp.parse(cell) : null;
        return clock != null
                ? clock.seconds() + clock.fraction() / (double) Times.FRACTION
                : Double.isNaN(number) ? 0 : number;
    }
}
