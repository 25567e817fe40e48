package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs of a file in order of arrival, with time counted from the first. */
public final class Trace {
    private final int[] rows;
    private final double[] arrivals;
    private final double[] gaps;
    private final double[] sizes;
    private final List<String> classNames;
    private final int @Nullable [] classes;

    /** A column by name or number, and the factor for its values. Either may be left out. */
    public record Choice(@Nullable String column, @Nullable Double scale) {}

    private Trace(
            Times times,
            double timeScale,
            double[] sizeOfRow,
            double sizeScale,
            IntArrayList numberOfRow,
            @Nullable ClassColumn classOfRow) {
        int[] order = times.order();
        classNames = classOfRow == null ? List.of() : classOfRow.names();
        classes = classOfRow == null ? null : classOfRow.ranks(order);
        arrivals = new double[order.length];
        gaps = new double[order.length];
        sizes = new double[order.length];
        Arrays.setAll(arrivals, i -> timeScale * times.between(order[0], order[i]));
        Arrays.setAll(gaps, i -> timeScale * times.between(order[Math.max(i - 1, 0)], order[i]));
        Arrays.setAll(sizes, i -> sizeScale * sizeOfRow[order[i]]);
        Arrays.setAll(order, i -> numberOfRow.getInt(order[i]));
        rows = order;
    }

    /** Reads a trace. A column that is not chosen is the only one that it could be. */
    public static Trace read(Path file, Choice time, Choice size, TableOptions options, Consumer<String> warnings) {
        return read(file, time, size, null, options, warnings);
    }

    /** Reads a trace whose jobs have classes, if a column is named for them. */
    public static Trace read(
            Path file,
            Choice time,
            Choice size,
            @Nullable String classColumn,
            TableOptions options,
            Consumer<String> warnings) {
        List<String> wanted = Stream.of(time.column, size.column, classColumn)
                .flatMap(Stream::ofNullable)
                .toList();
        try (Table table = Table.open(file, wanted, 2, options, warnings)) {
            List<Column> columns = columns(table, time.column, size.column);
            TimeColumn instants = new TimeColumn(table, columns.subList(0, columns.size() - 1));
            SizeColumn sizes = new SizeColumn(table, columns.get(columns.size() - 1));
            IntArrayList numbers = new IntArrayList();
            ClassColumn classes = classColumn == null ? null : new ClassColumn(table, table.column(classColumn));
            table.forEachRow(columns, (row, number) -> {
                if (classes != null) {
                    classes.add(row);
                }
                instants.add(row);
                sizes.add(row);
                numbers.add(number);
            });
            Times times = instants.finish("time-scale", time.scale);
            double timeScale = Objects.requireNonNullElse(time.scale, 1.0);
            // A thousandth is no double, so these factors are applied to the exact times.
            int thousandths = List.of(1e-3, 1e-6, 1e-9).indexOf(timeScale) + 1;
            for (int step = 0; step < thousandths; step++) {
                IntStream.range(0, times.size()).forEach(times::divideByThousand);
            }
            double sizeScale = Objects.requireNonNullElse(size.scale, 1.0);
            Trace trace =
                    new Trace(times, thousandths > 0 ? 1 : timeScale, sizes.finish(), sizeScale, numbers, classes);
            if (!(trace.arrivals[times.size() - 1] + Arrays.stream(trace.sizes).sum() < 1e290)) {
                throw new BadInput(TextFiles.name(file) + ": its times and sizes add up to more than 1e290");
            }
            return trace;
        }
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

    /** The names of the classes, from the highest to the lowest; empty if no column of classes was read. */
    public List<String> classNames() {
        return classNames;
    }

    /** Each job's class as a position in {@link #classNames}; null if no column of classes was read. */
    public int @Nullable [] classes() {
        return classes;
    }

    /** The one or two columns of the time, and then that of the size. */
    private static List<Column> columns(Table table, @Nullable String time, @Nullable String size) {
        List<Column> times = time == null ? List.of() : table.timeColumns(time);
        List<Column> sizes = size == null ? List.of() : List.of(table.column(size));
        List<Column> free = new ArrayList<>(time != null && size != null ? List.of() : table.valueColumns());
        free.removeAll(times);
        free.removeAll(sizes);
        if (free.size() != (time == null ? 1 : 0) + (size == null ? 1 : 0)) {
            throw table.refusal("needs " + table.options().spell("time-column", "NAME") + " and "
                    + table.options().spell("size-column", "NAME"));
        }
        if (free.size() == 2 && table.holdsDates(free.get(1)) && !table.holdsDates(free.get(0))) {
            free.add(free.remove(0));
        }
        List<Column> columns = new ArrayList<>(time == null ? free.subList(0, 1) : times);
        columns.add(size == null ? free.get(free.size() - 1) : sizes.get(0));
        if (free.size() == 2) {
            table.warn(columns.get(0).file() + ": times were taken from "
                    + columns.get(0).title() + " and sizes from "
                    + columns.get(1).title());
        }
        return columns;
    }
}
