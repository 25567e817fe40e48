package io.lindley.runner.input.table;

import io.lindley.base.text.Numbers;
import io.lindley.base.text.Unit;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.table.ColumnNames.Role;
import io.lindley.runner.input.table.TimeColumn.Basis;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings the times and the sizes of a trace to one unit, or stops and names the option that would. A scale that the user
 * gave is trusted to do that job.
 *
 * @param ofTimes the unit from which the times must still be turned into seconds
 * @param ofSizes the same for the sizes
 * @param guess that sizes without a unit are seconds like the times; null if nothing was guessed
 */
public record CommonUnit(
        Unit ofTimes, Unit ofSizes, @Nullable Guess guess) {
    private static final CommonUnit AS_READ = new CommonUnit(Unit.SECOND, Unit.SECOND);

    /** A load at which sizes that were taken as seconds are more likely to count something smaller. */
    private static final double UNLIKELY_LOAD = 50;

    /**
     * Sizes that were taken as seconds.
     *
     * @param doubted the load for each server above which a warning is given
     * @param refused the load for each server above which the user must give the unit
     */
    record Guess(String column, String remedy, double load, double doubted, double refused) {}

    public CommonUnit(Unit ofTimes, Unit ofSizes) {
        this(ofTimes, ofSizes, null);
    }

    /** Asks for the unit of the sizes if, as seconds, they would overload this many servers. */
    public void review(double servers, Consumer<String> warnings) {
        if (guess != null && guess.load > Math.min(UNLIKELY_LOAD, guess.doubted * servers)) {
            String load = "they would keep " + Numbers.text(guess.load, 3) + " servers busy; " + guess.remedy;
            if (guess.load > guess.refused * servers) {
                throw new BadInput(guess.column + " has no unit, and if its sizes were seconds " + load);
            }
            warnings.accept(guess.column + " has no unit, and its sizes were taken as seconds, at which " + load);
        }
    }

    /**
     * The conversions for columns that have been read to their ends.
     *
     * @param load the sum of the sizes over the span of the times, as they are now
     */
    public static CommonUnit of(
            InputTable table,
            Column timeColumn,
            TimeColumn times,
            SizeColumn sizes,
            boolean timesScaled,
            boolean sizesScaled,
            double load) {
        TableOptions options = table.options();
        Column sizeColumn = sizes.column();
        Basis basis = times.basis();
        Unit timeUnit = basis == Basis.UNKNOWN && options.timeUnit() == null ? ColumnNames.unit(timeColumn) : null;
        Unit sizeUnit = sizes.statedUnit();
        String remedy = options.spell("size-unit", "s|ms|us|ns") + " says what they count";
        if (basis == Basis.FINER) {
            if (sizes.areSeconds() && !sizesScaled) {
                throw new BadInput(
                        timeColumn.about("counts fractions of a second since 1970, and the sizes are now seconds; give "
                                + options.spell("time-unit", "ms|us|ns") + " as well as the scale"));
            }
            return AS_READ;
        }
        if (sizes.areSeconds()) {
            if (basis != Basis.UNKNOWN || timesScaled) {
                return AS_READ;
            }
            if (timeUnit == null && options.sizeUnit() != Unit.SECOND) {
                table.warn(timeColumn.about("was taken to count seconds, as the sizes now do; "
                        + options.spell("time-unit", "ms|us|ns") + " says otherwise"));
            }
            return new CommonUnit(named(table, timeColumn, timeUnit), Unit.SECOND);
        }
        if (sizesScaled || (basis == Basis.UNKNOWN && (timesScaled || sizeUnit == null || sizeUnit == timeUnit))) {
            return AS_READ;
        }
        if (sizeUnit == null) {
            if (basis == Basis.GUESSED) {
                throw new BadInput(timeColumn.about("counts fractions of a second since 1970, and the sizes in "
                        + sizeColumn.title() + " have no unit; " + remedy));
            }
            if (!timesScaled && basis == Basis.DECLARED) {
                table.warn(sizeColumn.about(
                        "has no unit, and its sizes were taken as seconds, like the times; " + remedy));
            }
            return timesScaled || basis == Basis.DECLARED || !Double.isFinite(load)
                    ? AS_READ
                    : new CommonUnit(Unit.SECOND, Unit.SECOND, guess(times, sizes, remedy, load));
        }
        if (timesScaled || (basis == Basis.UNKNOWN && timeUnit == null)) {
            if (sizeUnit != Unit.SECOND) {
                table.warn(sizeColumn.about("seems to count " + sizeUnit.symbol()
                        + ", and the times were taken to count the same; if they are seconds, give "
                        + (Unit.DECIMAL.contains(sizeUnit)
                                ? options.spell("size-unit", sizeUnit.symbol())
                                : options.spell("size-scale", String.valueOf((int) sizeUnit.seconds(1))))));
            }
            return AS_READ;
        }
        return new CommonUnit(named(table, timeColumn, timeUnit), named(table, sizeColumn, sizeUnit));
    }

    /**
     * A size or an amount such as tokens need be no time at all. A duration in whole numbers is hardly in seconds if
     * the clock beside it counts their fractions.
     */
    private static Guess guess(TimeColumn times, SizeColumn sizes, String remedy, double load) {
        Column column = sizes.column();
        Role role = ColumnNames.role(column);
        String title = column.file() + ": " + column.title();
        if (role == Role.AMOUNT || Cells.folded(column.name()).equals("size")) {
            return new Guess(title, remedy, load, UNLIKELY_LOAD, Double.POSITIVE_INFINITY);
        }
        boolean isFiner = role != Role.NONE && times.countsFractions() && sizes.areWhole();
        return new Guess(title, remedy, load, 1, isFiner ? 1 : UNLIKELY_LOAD);
    }

    private static Unit named(InputTable table, Column column, @Nullable Unit unit) {
        if (unit != null && unit != Unit.SECOND) {
            table.warn(column.about("is marked as " + unit.symbol() + " and was turned into seconds"));
        }
        return unit == null ? Unit.SECOND : unit;
    }
}
