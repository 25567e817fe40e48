package io.lindley.runner.input.table;

import io.lindley.base.text.Unit;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.cell.Timestamp;
import io.lindley.runner.input.layout.FirstRows;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects a column of instants: all numbers, all timestamps, or all durations since some start. If the instants at which
 * the jobs end are read too, they follow their rows' times in the same list, so that both get one unit and one date order.
 */
public final class TimeColumn {
    /** What is known of the unit of the instants once they are read. */
    enum Basis {
        /** They were seconds, dates or durations. */
        SECONDS,
        /** They were turned into seconds from the unit that the user gave. */
        DECLARED,
        /** They were turned into seconds because they look like a finer count since 1970. */
        GUESSED,
        /** They look like such a count, and the user's scale is not the one that turns it into seconds. */
        FINER,
        UNKNOWN
    }

    private enum Spelling {
        NUMBERS,
        TIMESTAMPS,
        DURATIONS
    }

    /** A date with its year last and no separators, which may have lost its first zero, and perhaps a clock. */
    private static final Pattern COMPACT =
            Pattern.compile("([0-3]?\\d)([0-3]\\d)((?:19|20)\\d\\d)(?:[ T_-]?(\\d{4}|\\d{6}|\\d\\d:.*))?");

    private final InputTable table;
    private final List<Column> starts;
    private final List<Column> ends;
    private final Column column;
    private final Spelling spelling;
    private final boolean endsLackDate;
    private final int clockDigits;
    private final Times times = new Times();
    private final Numerals numerals;
    private final NumericTimes numbers;
    private final Dates dates;
    private final IntArrayList lines = new IntArrayList();
    private @Nullable Timestamp first;
    private String firstCell = "";
    private double[] lengths = new double[0];
    private Basis basis = Basis.SECONDS;

    /** An instant has two columns if the file keeps the date and the time of day apart. The ends may have none. */
    public TimeColumn(InputTable table, List<Column> starts, List<Column> ends) {
        this.table = table;
        this.starts = starts;
        column = starts.get(0);
        FirstRows rows = table.first();
        endsLackDate = starts.size() == 2
                && ends.size() == 1
                && !rows.holdsDates(ends.get(0).index());
        this.ends = endsLackDate ? List.of(column, ends.get(0)) : ends;
        if (starts.size() > 1 || holdsTimestamps(table, column)) {
            spelling = Spelling.TIMESTAMPS;
        } else {
            spelling = rows.holdsDurations(column.index()) ? Spelling.DURATIONS : Spelling.NUMBERS;
        }
        clockDigits =
                rows.values(starts.get(starts.size() - 1).index()).stream().anyMatch(cell -> cell.length() > 4) ? 6 : 4;
        numerals = new Numerals(table);
        numbers = new NumericTimes(table, column, times);
        dates = new Dates(table);
    }

    /** Whether a column holds dates or times of day. Digits such as 20240531 are numbers if the user gave them a unit. */
    public static boolean holdsTimestamps(InputTable table, Column column) {
        boolean areNumbers = table.options().timeUnit() != null
                && table.first().values(column.index()).stream().allMatch(cell -> Numeral.parse(cell) != null);
        List<String> cells = table.first().values(column.index());
        boolean areCompact = table.options().dateOrder() != null
                && !cells.isEmpty()
                && cells.stream().allMatch(COMPACT.asMatchPredicate());
        return !areNumbers && (areCompact || table.first().holdsTimestamps(column.index()));
    }

    /** Puts slashes into a date such as 31052024, which would pass for a number without them. */
    static String separated(String cell) {
        Matcher date = cell.length() < 7 || !Cells.isDigit(cell.charAt(4)) ? null : COMPACT.matcher(cell);
        return date == null || !date.matches()
                ? cell
                : date.replaceFirst(date.group(4) == null ? "$1/$2/$3" : "$1/$2/$3T$4");
    }

    public void add(TableRow row) {
        add(row, starts);
        if (!ends.isEmpty()) {
            add(row, ends);
            lines.add(row.line());
        }
    }

    /**
     * The rows' times, in seconds if their unit is known.
     *
     * @param scaleKey the name of the option that scales them
     * @param scale the factor that the user gave for them, which is not applied here but stops the unit being guessed
     */
    public Times finish(String scaleKey, @Nullable Double scale) {
        numerals.settle(times::divideByThousand);
        boolean clocksAlone = first != null && first.day() == null;
        if (spelling == Spelling.NUMBERS) {
            times.divideAllByThousand(Unit.DECIMAL.indexOf(unit(scaleKey, scale)));
        } else if (clocksAlone) {
            Midnights.addDays(times, ends.isEmpty() ? 1 : 2).map(column::about).ifPresent(table::warn);
        } else if (spelling == Spelling.TIMESTAMPS) {
            dates.addTo(times);
        }
        if (!ends.isEmpty()) {
            lengths = IntStream.range(0, lines.size())
                    .mapToDouble(row -> length(row, clocksAlone || endsLackDate))
                    .toArray();
            times.keepEven();
        }
        return times;
    }

    /** Warns if the rows will have to be sorted. */
    public void warnOfDisorder() {
        int descents = times.descents();
        if (descents > 0 && spelling == Spelling.DURATIONS && firstCell.matches("[0-5]?[0-9]:[0-9]{2}[.,][0-9]+")) {
            throw new BadInput(column.about("goes back in time, and " + Cells.shown(firstCell)
                    + " has no hours, as when a spreadsheet shortens a timestamp; export the times again in full"));
        }
        if (descents > 0) {
            table.warn(column.about(
                    "goes back in time at " + descents + " of " + times.size() + " rows; the rows were sorted"));
        }
    }

    /** After {@link #finish}: the time from each row's start to its end, in the file's order. */
    public double[] lengths() {
        return lengths;
    }

    /** Whether the clock is finer than its unit, though it may show only zeros, as 10:00:00.000 does. */
    boolean countsFractions() {
        return firstCell.matches(".*:[0-9]{2}[.,][0-9].*")
                || IntStream.range(0, times.size()).anyMatch(i -> times.fraction(i) != 0);
    }

    Basis basis() {
        return basis;
    }

    private void add(TableRow row, List<Column> columns) {
        Column from = columns.get(0);
        String cell = row.cell(from.index());
        switch (spelling) {
            case NUMBERS -> {
                Numeral numeral = numerals.read(cell, from, row.line(), times.size());
                if (numeral == null) {
                    throw table.unreadable(from, row, times.size() == 0 ? "a number or a date" : "a finite number");
                }
                numbers.add(numeral, cell, from, row.line());
            }
            case DURATIONS -> addDuration(row, from, cell, "a duration");
            case TIMESTAMPS -> addTimestamp(row, columns, separated(cell));
        }
    }

    private void addDuration(TableRow row, Column from, String cell, String expected) {
        firstCell = firstCell.isEmpty() ? cell : firstCell;
        Durations.Amount amount = Durations.amount(cell);
        Numeral count = amount == null ? null : numerals.read(amount.number(), from, row.line(), times.size());
        BigDecimal seconds = amount != null && count != null
                ? amount.unit().seconds(new BigDecimal(count.plain()))
                : cell.equals("0")
                        ? BigDecimal.ZERO
                        : Durations.compound(cell, table.options().twoParts());
        if (seconds == null || seconds.abs().doubleValue() > Times.LARGEST) {
            throw table.unreadable(from, row, expected);
        }
        times.add(seconds.toPlainString());
    }

    private void addTimestamp(TableRow row, List<Column> columns, String dateCell) {
        Column from = columns.get(0);
        String cell = columns.size() == 1 ? dateCell : dateCell + " " + clock(row, columns.get(1));
        Timestamp timestamp = Timestamp.parse(cell);
        if (timestamp == null && first != null && first.day() == null && cell.matches("[0-9]+:[0-9]+:.*")) {
            // A timetable's 25:10:00.
            addDuration(row, from, cell, "a date or time");
            return;
        }
        if (timestamp == null) {
            String remedy = Numeral.parse(firstCell) == null
                    ? ""
                    : "; " + table.options().spell("time-unit", "s") + " reads the column as numbers";
            throw columns.size() == 1
                    ? table.unreadable(from, row, "a date or time" + remedy)
                    : from.refusal(row.line(), Cells.shown(cell) + " is not a date and time");
        }
        if (first == null) {
            first = timestamp;
            firstCell = cell;
        }
        Timestamp.Day day = timestamp.day();
        boolean sameZone = timestamp.zone().equals(first.zone());
        if (!sameZone || (day == null) != (first.day() == null)) {
            throw from.refusal(
                    row.line(),
                    Cells.shown(cell) + " cannot be compared with " + Cells.shown(firstCell) + "; give every row "
                            + (sameZone ? "a date" : "an offset such as +01:00, or none"));
        }
        if (day != null) {
            dates.add(day, cell, from, row.line());
        }
        times.add(timestamp.seconds(), timestamp.fraction());
    }

    /** The time of day in a column of its own. One that was saved as a number, 830 for 8:30, gets its zeros back. */
    private String clock(TableRow row, Column clocks) {
        String cell = row.cell(clocks.index());
        if (cell.isEmpty()) {
            throw table.unreadable(clocks, row, "a time");
        }
        boolean bare = cell.length() <= clockDigits
                && cell.indexOf(':') < 0
                && cell.chars().allMatch(c -> Cells.isDigit((char) c));
        return bare ? "T" + "0".repeat(clockDigits - cell.length()) + cell : cell;
    }

    private double length(int row, boolean mayPassMidnight) {
        int start = 2 * row;
        if (mayPassMidnight && times.whole(start + 1) < times.whole(start) - Midnights.DAY / 2) {
            times.shift(start + 1, Midnights.DAY);
        }
        double length = times.between(start, start + 1);
        if (length < 0) {
            throw ends.get(ends.size() - 1)
                    .refusal(lines.getInt(row), "the job ends before its time in " + column.title());
        }
        return length;
    }

    /** The unit of times that are written as numbers; seconds if they are to stay as written. */
    private Unit unit(String scaleKey, @Nullable Double scale) {
        TableOptions options = table.options();
        Unit given = options.timeUnit();
        numbers.check(scaleKey, given != null || scale != null);
        Unit epoch = numbers.epochUnit();
        if (given != null) {
            boolean keptAsWritten = given == Unit.SECOND && epoch != null && epoch != Unit.SECOND;
            basis = keptAsWritten ? Basis.UNKNOWN : given == Unit.SECOND ? Basis.SECONDS : Basis.DECLARED;
            return given;
        }
        basis = epoch == Unit.SECOND ? Basis.SECONDS : Basis.UNKNOWN;
        if (epoch == null || epoch == Unit.SECOND) {
            return Unit.SECOND;
        }
        String looks = "looks like " + epoch.symbol() + " since 1970";
        if (scale == null) {
            table.warn(column.about(looks + " and was turned into seconds; " + options.spell("time-unit", "s")
                    + " takes it as written"));
            basis = Basis.GUESSED;
            return epoch;
        }
        if (scale != epoch.seconds(1)) {
            basis = Basis.FINER;
            table.warn(column.about(looks + " but was scaled as written; " + options.spell("time-unit", epoch.symbol())
                    + " turns it into seconds first"));
        }
        return Unit.SECOND;
    }
}
