package io.lindley.runner.input.table;

import io.lindley.base.text.Unit;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Timestamp;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Collects a column of amounts: finite numbers that are not negative, or durations, which become seconds. */
public final class SizeColumn {
    private static final int FEWEST_ABOVE_TOTAL = 4;

    private final InputTable table;
    private final Column column;
    private final Numerals numerals;
    private final @Nullable Unit givenUnit;
    private final Durations.@Nullable TwoParts twoParts;
    private final @Nullable Column unitColumn;
    private final DoubleArrayList values = new DoubleArrayList();
    private @Nullable Example firstPlain;
    private @Nullable Example firstDuration;
    private @Nullable Unit unitBeside;
    private boolean anyMark;

    public SizeColumn(InputTable table, Column column) {
        this(table, column, table.options().sizeUnit());
    }

    /** Plain numbers count this unit, or none. */
    public SizeColumn(InputTable table, Column column, @Nullable Unit givenUnit) {
        this.table = table;
        this.column = column;
        numerals = new Numerals(table);
        this.givenUnit = givenUnit;
        twoParts = table.options().twoParts();
        unitColumn = table.columns().stream()
                .filter(next -> next.index() == column.index() + 1 && !next.keyed())
                .filter(next -> table.first().rows().stream().allMatch(row -> isUnit(row.cell(next.index()))))
                .findFirst()
                .orElse(null);
    }

    Column column() {
        return column;
    }

    public void add(TableRow row) {
        String cell = row.cell(column.index());
        Numeral numeral = numerals.read(cell, column, row.line(), values.size());
        double value = numeral != null ? plain(numeral, cell, row) : duration(cell, row);
        if (value < 0 || value == Double.POSITIVE_INFINITY) {
            throw column.refusal(
                    row.line(),
                    Cells.shown(cell)
                            + (value < 0
                                    ? " is negative; if it marks a missing value, "
                                            + table.options().leavingOut(cell)
                                    : " is too large"));
        }
        values.add(Math.abs(value));
    }

    /** The values in the file's order. */
    public double[] finish() {
        if (firstPlain != null && firstDuration != null && givenUnit == null) {
            throw firstDuration.refusal(
                    "has a unit and " + Cells.shown(firstPlain.cell()) + " on line " + firstPlain.line() + " has none; "
                            + table.options().spell("size-unit", "s|ms|us|ns") + " says what plain numbers count");
        }
        numerals.settle(index -> values.set(index, values.getDouble(index) / 1000));
        // A total that was saved as a value has lost its formula, and may have no label.
        int last = values.size() - 1;
        double others = values.doubleStream().limit(last).sum();
        if (last >= FEWEST_ABOVE_TOTAL && others > 0 && Math.abs(values.getDouble(last) / others - 1) < 1e-9) {
            table.warn(column.about("ends with the sum of its other values; if that is a total, remove its row"));
        }
        values.trim();
        return values.elements();
    }

    /** Warns if the values stay in a unit that the file names, since times that are read beside them become seconds. */
    public void warnIfNotSeconds() {
        Unit unit = statedUnit();
        if (!areSeconds() && unit != null && Unit.DECIMAL.contains(unit) && unit != Unit.SECOND) {
            table.warn(column.about(
                    "is marked as " + unit.symbol() + " and was left so, while dates and times become seconds; "
                            + table.options().spell("size-unit", unit.symbol()) + " turns it into seconds too"));
        }
    }

    /** Whether no plain number was written with a decimal mark. */
    boolean areWhole() {
        return !anyMark;
    }

    /** Whether the values have been turned into seconds. */
    public boolean areSeconds() {
        return givenUnit != null || firstDuration != null;
    }

    /** The unit of plain values that the column's name gives, or the column beside it; or null. */
    @Nullable
    Unit statedUnit() {
        return unitBeside != null ? unitBeside : ColumnNames.unit(column);
    }

    private double plain(Numeral numeral, String cell, TableRow row) {
        double value = numeral.value();
        anyMark |= numeral.mark() != 0;
        if (firstPlain == null && value != 0) {
            firstPlain = new Example(column, row.line(), cell);
        }
        if (unitColumn != null) {
            checkUnitBeside(unitColumn, row);
        }
        return givenUnit == null ? value : givenUnit.seconds(value);
    }

    private double duration(String cell, TableRow row) {
        if (firstDuration == null) {
            firstDuration = new Example(column, row.line(), cell);
        }
        Durations.Amount amount = Durations.amount(cell);
        Numeral count = amount == null ? null : numerals.read(amount.number(), column, row.line(), values.size());
        if (amount != null && count != null) {
            return amount.unit().seconds(count.value());
        }
        BigDecimal seconds = Durations.compound(cell, twoParts);
        if (seconds != null) {
            return seconds.doubleValue();
        }
        TableOptions options = table.options();
        if (Durations.hasTwoParts(cell)) {
            throw column.refusal(
                    row.line(),
                    Cells.shown(cell) + " is ambiguous: give " + options.spell("durations", "m:ss")
                            + " if minutes come first, or " + options.spell("durations", "h:mm") + " if hours do");
        }
        throw table.unreadable(
                column,
                row,
                "a finite number or a duration"
                        + (Timestamp.parse(cell) == null
                                ? ""
                                : "; if it is when the job ends, give " + options.spell("end-column", "NAME")));
    }

    private void checkUnitBeside(Column units, TableRow row) {
        Unit unit = Unit.called(row.cell(units.index()));
        if (unitBeside != null && unit != null && unit != unitBeside) {
            throw units.refusal(
                    row.line(),
                    "the unit changes from " + unitBeside.symbol() + " to " + unit.symbol() + "; "
                            + table.options().spell("pattern", "REGEX") + " can take each size together with its unit");
        }
        unitBeside = unit == null ? unitBeside : unit;
    }

    /** The letters m, h and d alone are more often classes than units. */
    private static boolean isUnit(String cell) {
        return Unit.called(cell) != null && (cell.length() > 1 || cell.equals("s"));
    }
}
