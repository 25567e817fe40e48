package io.lindley.runner.input;

import io.lindley.distribution.Empirical;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.cell.Timestamp;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.table.Column;
import io.lindley.runner.input.table.ColumnChoice;
import io.lindley.runner.input.table.ColumnNames;
import io.lindley.runner.input.table.InputTable;
import io.lindley.runner.input.table.SizeColumn;
import io.lindley.runner.input.table.Ticks;
import io.lindley.runner.input.table.TimeColumn;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one column in the file's order, or the gaps between its sorted instants. */
public final class ColumnValues {
    /** What is wanted of the column. */
    public enum Reading {
        VALUES,
        GAPS,
        /** Gaps if it holds dates, else values. */
        EITHER
    }

    private final String column;
    private final double[] values;

    /** The clock of the instants, if the values are their gaps. */
    private final @Nullable Ticks clock;

    private ColumnValues(String column, double[] values, @Nullable Ticks clock) {
        this.column = column;
        this.values = values;
        this.clock = clock;
    }

    /**
     * Reads a column.
     *
     * @param wanted its name or number; null if the file has only one column of values
     * @param scale the factor that the caller will apply, if the user gave one
     */
    public static ColumnValues read(
            Path file,
            @Nullable String wanted,
            Reading reading,
            @Nullable Double scale,
            TableOptions options,
            Consumer<String> warnings) {
        String end = options.text("end-column");
        List<@Nullable String> columns = end == null ? Collections.singletonList(wanted) : Arrays.asList(wanted, end);
        return InputTable.read(
                file,
                columns,
                null,
                options,
                warnings,
                table -> end == null ? ofColumn(table, wanted, reading, scale) : ofJobs(table, wanted, reading, scale));
    }

    /** The gaps between the arrivals of a trace. */
    public static ColumnValues gapsOf(Trace trace, Consumer<String> warnings) {
        trace.units().review(1, warnings);
        return gaps(trace.timeColumn(), trace.gaps(), trace.clock(), warnings);
    }

    /** The law of a column whose rows count in proportion to the weights in another. */
    static Empirical histogram(
            Path file,
            @Nullable String wanted,
            String weights,
            TableOptions options,
            Consumer<String> warnings,
            String label) {
        return InputTable.read(file, Arrays.asList(wanted, weights), null, options, warnings, table -> {
            Column counts = table.column(weights);
            Column column = wanted == null ? new ColumnChoice(table).only(List.of(counts)) : table.column(wanted);
            SizeColumn values = new SizeColumn(table, column);
            SizeColumn shares = new SizeColumn(table, counts, null);
            table.forEachRow(List.of(column, counts), List.of(), (row, number) -> {
                values.add(row);
                shares.add(row);
            });
            if (shares.areSeconds()) {
                throw new BadInput(counts.about("holds durations, and weights must be plain numbers"));
            }
            if (options.text("scale") == null) {
                values.warnIfNotSeconds();
            }
            return Empirical.of(values.finish(), shares.finish(), label);
        });
    }

    /** The column's name, or its number if it has none. */
    public String column() {
        return column;
    }

    public double[] values() {
        return values;
    }

    public boolean areGaps() {
        return clock != null;
    }

    /** Whether many of the gaps are 0 only because the clock is coarse. */
    public boolean areCoarse() {
        return clock != null && clock.doubtOfGaps().isPresent();
    }

    private static ColumnValues ofColumn(
            InputTable table, @Nullable String wanted, Reading reading, @Nullable Double scale) {
        ColumnChoice choice = new ColumnChoice(table);
        List<Column> columns = wanted == null ? List.of(choice.only(List.of())) : table.timeColumns(wanted);
        Column column = columns.get(0);
        String remedy = table.options().spell("gaps", "true") + " takes the times between them";
        boolean instants = columns.size() > 1 || holdsInstants(table, column, reading);
        if (reading == Reading.VALUES && instants) {
            throw table.refusal("has dates in " + column.title() + ", and " + remedy);
        }
        if (reading == Reading.GAPS || instants) {
            return gaps(table, column.word(), choice.withDate(columns), scale);
        }
        if (table.first().holdsClocks(column.index())) {
            table.warn(column.about("was read as durations in seconds; if they are times of day, " + remedy));
        }
        choice.checkOneMetric(column, false);
        SizeColumn sizes = new SizeColumn(table, column);
        table.forEachRow(columns, List.of(), (row, number) -> sizes.add(row));
        if (scale == null) {
            sizes.warnIfNotSeconds();
        }
        return new ColumnValues(column.word(), sizes.finish(), null);
    }

    /** The lengths of jobs that have a time and an end, or the gaps between their times. */
    private static ColumnValues ofJobs(
            InputTable table, @Nullable String time, Reading reading, @Nullable Double scale) {
        ColumnChoice.Chosen chosen = new ColumnChoice(table).ofTrace(time, null, List.of());
        String start = chosen.time().get(0).word();
        if (reading == Reading.GAPS) {
            return gaps(table, start, chosen.time(), scale);
        }
        TimeColumn instants = new TimeColumn(table, chosen.time(), chosen.size());
        table.forEachRow(
                Stream.concat(chosen.time().stream(), chosen.size().stream()).toList(),
                List.of(),
                (row, number) -> instants.add(row));
        instants.finish("scale", scale);
        return new ColumnValues(chosen.size().get(0).word() + " - " + start, instants.lengths(), null);
    }

    /** Cells such as 0:01:30 and 03:20 may be durations too. They are times of day only if the column's name says so. */
    private static boolean holdsInstants(InputTable table, Column column, Reading reading) {
        List<String> cells = table.first().values(column.index());
        if (!TimeColumn.holdsTimestamps(table, column)
                || (table.options().sizeUnit() != null
                        && cells.stream().allMatch(cell -> Numeral.parse(cell) != null))) {
            return false;
        }
        if (!table.first().holdsDurations(column.index())) {
            return !cells.isEmpty();
        }
        ColumnNames.Role role = ColumnNames.role(column);
        List<Integer> seconds = cells.stream()
                .flatMap(cell -> Stream.ofNullable(Timestamp.parse(cell)))
                .map(Timestamp::seconds)
                .toList();
        boolean risingClocks = cells.stream().allMatch(Durations::hasTwoParts)
                && seconds.equals(seconds.stream().sorted().toList());
        return reading == Reading.EITHER
                && table.options().twoParts() == null
                && (role == ColumnNames.Role.START
                        || role == ColumnNames.Role.END
                        || (risingClocks
                                && (role == ColumnNames.Role.TIME
                                        || (role != ColumnNames.Role.SIZE && cells.size() >= 8))));
    }

    private static ColumnValues gaps(InputTable table, String name, List<Column> columns, @Nullable Double scale) {
        TimeColumn instants = new TimeColumn(table, columns, List.of());
        table.forEachRow(columns, List.of(), (row, number) -> instants.add(row));
        Times times = instants.finish("scale", scale);
        instants.warnOfDisorder();
        int[] order = times.order();
        Ticks clock = Ticks.of(table, columns.get(0), times, order);
        return gaps(name, times.gaps(order), clock, table::warn);
    }

    private static ColumnValues gaps(String name, double[] gapBeforeEach, Ticks clock, Consumer<String> warnings) {
        if (gapBeforeEach.length < 2) {
            throw new BadInput("column " + Cells.shown(name) + " has one row, and a gap needs two");
        }
        clock.doubtOfGaps().ifPresent(warnings);
        return new ColumnValues(name, Arrays.copyOfRange(gapBeforeEach, 1, gapBeforeEach.length), clock);
    }
}
