package io.lindley.runner.input.table;

import io.lindley.base.text.Unit;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.layout.TableOptions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Watches a column of times that are written as plain numbers, finds their unit, and notices what they hide. */
final class NumericTimes {
    /** Epoch seconds from September 2001 to 2065. A thousandfold is taken for milliseconds, and so on. */
    private static final long EPOCH_FROM = 1_000_000_000L;

    private static final long EPOCH_TO = 3_000_000_000L;

    /** The years 2000 to 2049 as a spreadsheet counts them, in days from the end of 1899. */
    private static final long SERIAL_FROM = 36_526;

    private static final long SERIAL_TO = 54_789;

    /** A time since 1970 needs ten digits to tell seconds apart. */
    private static final int DIGITS_OF_EPOCH = 10;

    /** Among this many different numbers, some would end in 60 to 99 if they were not times of day. */
    private static final int CONVINCING_MINUTES = 8;

    private final InputTable table;
    private final Column column;
    private final Times times;
    private Example earliest;
    private Example latest;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private boolean allRounded = true;

    /** Whether any number is padded with zeros to the four or six digits of a clock, as 0830 is. */
    private boolean anyPadded;

    NumericTimes(InputTable table, Column column, Times times) {
        this.table = table;
        this.column = column;
        this.times = times;
        earliest = new Example(column, 0, "");
        latest = earliest;
    }

    /** Whether all these values lie where times since 1970 do, in one unit, and within a few years of each other. */
    static boolean couldBeEpoch(double[] values) {
        return values.length > 0
                && Arrays.stream(values).allMatch(x -> Math.abs(x / values[0] - 1) < 0.05)
                && Unit.DECIMAL.stream()
                        .anyMatch(unit -> Arrays.stream(values)
                                .map(unit::seconds)
                                .allMatch(x -> x >= EPOCH_FROM && x < EPOCH_TO));
    }

    void add(Numeral numeral, String cell, Column from, int line) {
        double value = numeral.value();
        double size = Math.abs(value);
        if (size > Times.LARGEST || (size > 0 && size < 1e-18)) {
            throw from.refusal(line, Cells.shown(cell) + " is outside the range of times, 1e-18 to 4e18");
        }
        times.add(numeral);
        if (value < least) {
            least = value;
            earliest = new Example(from, line, cell);
        }
        if (value > greatest) {
            greatest = value;
            latest = new Example(from, line, cell);
        }
        anyPadded |= cell.charAt(0) == '0' && numeral.mark() == 0 && (cell.length() == 4 || cell.length() == 6);
        if (allRounded) {
            int exponent = Math.max(cell.indexOf('E'), cell.indexOf('e'));
            allRounded = value >= EPOCH_FROM && exponent > 0 && exponent <= DIGITS_OF_EPOCH;
        }
    }

    /** The unit in which all the numbers are times since 1970, or null. */
    @Nullable
    Unit epochUnit() {
        return Unit.DECIMAL.stream()
                .filter(unit -> allWithin(EPOCH_FROM * perSecond(unit), EPOCH_TO * perSecond(unit)))
                .findFirst()
                .orElse(null);
    }

    /**
     * Refuses, or warns of, numbers that are not what they seem.
     *
     * @param settled whether the user gave their unit or a scale, and so has looked at them
     */
    void check(String scaleKey, boolean settled) {
        TableOptions options = table.options();
        if (allRounded && times.size() > 1) {
            String doubt =
                    "has lost its last digits, as when a spreadsheet rounds a long number to scientific notation;"
                            + " export the times again as whole numbers";
            if (IntStream.range(1, times.size()).anyMatch(i -> times.whole(i) == times.whole(i - 1))) {
                throw earliest.refusal(doubt);
            }
            table.warn(earliest.about(doubt.replace("has lost", "may have lost")));
        }
        Unit.DECIMAL.forEach(unit -> checkStrays(unit, settled));
        if (settled) {
            return;
        }
        if (allWithin(SERIAL_FROM, SERIAL_TO)) {
            table.warn(column.about("was taken as written; if it holds a spreadsheet's dates, which count days, "
                    + options.spell(scaleKey, "86400") + " turns them into seconds"));
        }
        String form = disguise();
        if (form != null) {
            table.warn(column.about("was read as plain numbers, but they look like " + form + "; "
                    + options.spell("time-unit", "s") + " says that they are numbers"));
        }
    }

    /** Looks for a few numbers, such as a 0, that lie decades away from a majority of times since 1970. */
    private void checkStrays(Unit unit, boolean settled) {
        long from = EPOCH_FROM * perSecond(unit);
        long to = EPOCH_TO * perSecond(unit);
        if (greatest < (double) from || least >= (double) to || allWithin(from, to)) {
            return;
        }
        LongSummaryStatistics inside = wholes().filter(x -> x >= from && x < to).summaryStatistics();
        double far = Math.max(10.0 * (double) (inside.getMax() - inside.getMin()), (double) from / 10);
        boolean majority = 2 * inside.getCount() >= times.size() + (unit == Unit.SECOND ? 1 : 0);
        if (!majority
                || wholes().anyMatch(x -> (x < from && (double) (inside.getMin() - x) < far)
                        || (x >= to && (double) (x - inside.getMax()) < far))) {
            return;
        }
        Example stray = least < (double) from ? earliest : latest;
        TableOptions options = table.options();
        String doubt = "is decades away from the other times, which look like " + unit.symbol() + " since 1970; "
                + options.leavingOut(stray.cell());
        if (!settled) {
            throw stray.refusal(doubt + ", and " + options.spell("time-unit", unit.symbol()) + " keeps it");
        }
        table.warn(stray.about(doubt));
    }

    /** What the numbers would be if they are a clock or a date without its separators; else null. */
    private @Nullable String disguise() {
        if (least < 0 || greatest > 991_231) {
            return null;
        }
        if (IntStream.range(0, times.size()).anyMatch(i -> times.fraction(i) != 0)) {
            long hundredth = Times.FRACTION / 100;
            boolean twoDecimals = IntStream.range(0, times.size()).allMatch(i -> times.fraction(i) % hundredth == 0);
            return twoDecimals
                            && greatest < 24
                            && areClocks(IntStream.range(0, times.size())
                                    .mapToLong(i -> 100 * times.whole(i) + times.fraction(i) / hundredth))
                    ? "clock times, with 8.30 for 8:30. If so, write them with a colon"
                    : null;
        }
        if (greatest < 240_000 && wholes().allMatch(x -> x / 100 % 100 < 60) && areClocks(wholes())) {
            return "clock times, with 830 for 8:30. If so, write them with a colon";
        }
        boolean dates = least > 10_000
                && wholes().allMatch(x -> x % 100 >= 1 && x % 100 <= 31 && x / 100 % 100 >= 1 && x / 100 % 100 <= 12);
        return dates && (long) least / 100 != (long) greatest / 100
                ? "dates, with 240531 for 2024-05-31. If so, write them that way"
                : null;
    }

    /** Whether no number ends in 60 to 99, although there are enough of them, over more than one hundred, for some to. */
    private boolean areClocks(LongStream numbers) {
        Set<Long> telling = new HashSet<>();
        long first = Long.MAX_VALUE;
        long last = 0;
        boolean round = true;
        for (PrimitiveIterator.OfLong each = numbers.iterator(); each.hasNext(); ) {
            long number = each.nextLong();
            if (number % 100 >= 60) {
                return false;
            }
            first = Math.min(first, number);
            last = Math.max(last, number);
            round &= number % 100 % 15 == 0;
            if (number % 50 != 0 && telling.size() < CONVINCING_MINUTES) {
                telling.add(number);
            }
        }
        boolean officeHours = round && first >= 600 && last < 2400 && telling.size() >= 2;
        return first / 100 != last / 100 && (telling.size() == CONVINCING_MINUTES || officeHours || anyPadded);
    }

    private boolean allWithin(long from, long to) {
        return wholes().allMatch(x -> x >= from && x < to);
    }

    private LongStream wholes() {
        return IntStream.range(0, times.size()).mapToLong(times::whole);
    }

    private static long perSecond(Unit unit) {
        return Math.round(1 / unit.seconds(1));
    }
}
