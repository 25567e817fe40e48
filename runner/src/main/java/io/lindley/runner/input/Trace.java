package io.lindley.runner.input;

import io.lindley.base.text.Unit;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.table.ClassColumn;
import io.lindley.runner.input.table.Column;
import io.lindley.runner.input.table.ColumnChoice;
import io.lindley.runner.input.table.ColumnChoice.Chosen;
import io.lindley.runner.input.table.ColumnNames;
import io.lindley.runner.input.table.CommonUnit;
import io.lindley.runner.input.table.InputTable;
import io.lindley.runner.input.table.SizeColumn;
import io.lindley.runner.input.table.Ticks;
import io.lindley.runner.input.table.TimeColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs of a file in order of arrival, with time counted from the first. */
public final class Trace {
    private final String timeColumn;
    private final int[] rows;
    private final double[] arrivals;
    private final double[] gaps;
    private final double[] sizes;
    private final double work;
    private final List<String> classNames;
    private final int @Nullable [] classes;
    private final CommonUnit units;
    private final Ticks clock;
    private final double clockScale;

    /** A column by name or number, and the factor for its values. Either may be left out. */
    public record Choice(@Nullable String column, @Nullable Double scale) {}

    private Trace(InputTable table, Choice time, Choice size, @Nullable String classColumn) {
        List<Column> labels = classColumn == null ? List.of() : List.of(table.column(classColumn));
        Chosen chosen = new ColumnChoice(table).ofTrace(time.column, size.column, labels);
        Column column = chosen.time().get(0);
        TimeColumn instants = new TimeColumn(table, chosen.time(), chosen.areEnds() ? chosen.size() : List.of());
        SizeColumn amounts =
                chosen.areEnds() ? null : new SizeColumn(table, chosen.size().get(0));
        ClassColumn names = labels.isEmpty() ? null : new ClassColumn(table, labels.get(0));
        IntArrayList numbers = new IntArrayList();
        table.forEachRow(
                Stream.concat(chosen.time().stream(), chosen.size().stream()).toList(), labels, (row, number) -> {
                    instants.add(row);
                    if (amounts != null) {
                        amounts.add(row);
                    }
                    if (names != null) {
                        names.add(row);
                    }
                    numbers.add(number);
                });
        Times times = instants.finish("time-scale", time.scale);
        if (amounts != null && ColumnNames.role(column) == ColumnNames.Role.GAP) {
            accumulate(table, column, times);
        }
        instants.warnOfDisorder();
        if (names != null) {
            names.warnOfLookalikes();
        }
        int[] stampOrder = times.order();
        double[] sizeOfRow = amounts == null ? instants.lengths() : amounts.finish();
        double load = Arrays.stream(sizeOfRow).sum() / times.between(stampOrder[0], stampOrder[times.size() - 1]);
        units = amounts == null
                ? new CommonUnit(Unit.SECOND, unitOfLengths(table, time, size))
                : CommonUnit.of(table, column, instants, amounts, time.scale != null, size.scale != null, load);
        clock = Ticks.of(table, column, times, stampOrder);
        clockScale = time.scale != null ? time.scale : units.ofTimes().seconds(1);
        double timeScale = scaleExactly(times, clockScale);
        double sizeScale = Objects.requireNonNullElse(size.scale, 1.0);
        Arrays.setAll(sizeOfRow, i -> units.ofSizes().seconds(sizeOfRow[i]));
        if (chosen.stampsEnds()) {
            moveToStarts(times, sizeOfRow, changeOfUnit(sizeScale) / changeOfUnit(timeScale), column);
        }
        int[] order = chosen.stampsEnds() ? times.order() : stampOrder;

        timeColumn = chosen.time().stream().map(Column::word).collect(Collectors.joining("+"));
        classNames = names == null ? List.of() : names.names();
        classes = names == null ? null : names.ranks(order);
        arrivals = new double[order.length];
        gaps = times.gaps(order);
        sizes = new double[order.length];
        Arrays.setAll(arrivals, i -> timeScale * times.between(order[0], order[i]));
        Arrays.setAll(gaps, i -> timeScale * gaps[i]);
        Arrays.setAll(sizes, i -> sizeScale * sizeOfRow[order[i]]);
        Arrays.setAll(order, i -> numbers.getInt(order[i]));
        rows = order;
        work = Arrays.stream(sizes).sum();
        if (!(arrivals[order.length - 1] + work < 1e290)) {
            throw new BadInput(column.file() + ": its times and sizes add up to more than 1e290");
        }
    }

    /**
     * Reads a trace, whose jobs have classes if a column is named for them. Times and sizes that are not chosen are
     * found from the header and the first rows.
     */
    public static Trace read(
            Path file,
            Choice time,
            Choice size,
            @Nullable String classColumn,
            TableOptions options,
            Consumer<String> warnings) {
        String end = options.text("end-column");
        if (time.column != null && size.column != null && end != null) {
            throw new BadInput("give two of " + ColumnChoice.flags(options) + ", not all three");
        }
        List<@Nullable String> wanted = Arrays.asList(
                time.column == null && size.column != null ? end : time.column,
                size.column != null ? size.column : end);
        return InputTable.read(
                file, wanted, classColumn, options, warnings, table -> new Trace(table, time, size, classColumn));
    }

    /**
     * Asks about what would make a replay at this many servers absurd: sizes in another unit, or a clock too coarse for
     * them. The replay multiplies the sizes by the factor.
     */
    public void review(double servers, double sizeFactor, Consumer<String> warnings) {
        units.review(servers, warnings);
        clock.doubtBeside(sizes, sizeFactor / clockScale).ifPresent(warnings);
    }

    /** The name of the column of times, or its number if it has none. */
    public String timeColumn() {
        return timeColumn;
    }

    /** Each job's number among the file's rows of data, from 1. */
    public int[] rows() {
        return rows;
    }

    public double[] arrivals() {
        return arrivals;
    }

    /** The time before each arrival, which is more exact than a difference of arrivals. The first is 0. */
    public double[] gaps() {
        return gaps;
    }

    public double[] sizes() {
        return sizes;
    }

    /** The sum of the sizes. */
    public double work() {
        return work;
    }

    /** The names of the classes, from the highest to the lowest; empty if no column of classes was read. */
    public List<String> classNames() {
        return classNames;
    }

    /** Each job's class as a position in {@link #classNames}; null if no column of classes was read. */
    public int @Nullable [] classes() {
        return classes;
    }

    Ticks clock() {
        return clock;
    }

    CommonUnit units() {
        return units;
    }

    private static void moveToStarts(Times ends, double[] sizes, double factor, Column column) {
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] * factor > 1e18) {
                throw new BadInput(column.about("has a job that began more than 1e18 before its end"));
            }
            ends.move(i, -sizes[i] * factor);
        }
    }

    /** A scale such as 0.001 or 60 changes the unit. Any other changes the load, and has no say in when jobs began. */
    private static double changeOfUnit(double scale) {
        return Stream.of(Unit.values()).anyMatch(unit -> unit.seconds(1) == scale || unit.seconds(scale) == 1)
                ? scale
                : 1;
    }

    /** Turns a column of gaps into times. One that only grows holds times already, whatever its name. */
    private static void accumulate(InputTable table, Column column, Times times) {
        if (times.size() >= 10 && times.descents() == 0 && times.between(1, times.size() - 1) > 0) {
            return;
        }
        if (IntStream.range(0, times.size()).anyMatch(i -> times.whole(i) < 0) || !times.accumulate()) {
            throw new BadInput(column.about(
                    "is named like the gaps between arrivals, but they are negative or add up to more than 4e18"));
        }
        table.warn(column.about("was read as the gap before each arrival"));
    }

    /** Sizes that are differences of times follow a scale of the times that can only be a change of unit. */
    private static Unit unitOfLengths(InputTable table, Choice time, Choice size) {
        if (time.scale == null || time.scale == 1 || size.scale != null) {
            return Unit.SECOND;
        }
        for (Unit unit : List.of(Unit.MILLISECOND, Unit.MICROSECOND, Unit.NANOSECOND, Unit.DAY)) {
            if (unit.seconds(1) == time.scale) {
                return unit;
            }
        }
        TableOptions options = table.options();
        table.warn(options.spell("time-scale", "X")
                + " has changed the load, since it leaves the sizes as they are; to change the unit, give "
                + options.spell("size-scale", "X") + " too");
        return Unit.SECOND;
    }

    /** A thousandth is no double, so such a factor is applied to the exact times. Returns the factor that is left. */
    private static double scaleExactly(Times times, double scale) {
        int thousandths = List.of(1e-3, 1e-6, 1e-9).indexOf(scale) + 1;
        times.divideAllByThousand(thousandths);
        return thousandths > 0 ? 1 : scale;
    }
}
