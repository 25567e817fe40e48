package io.lindley.runner.input.cell;

import io.lindley.base.text.Unit;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lengths of time that carry their own unit. A plain number is none. */
public final class Durations {
    /** What the two parts of 03:20 are. */
    public enum TwoParts {
        MINUTES_SECONDS,
        HOURS_MINUTES
    }

    /** One number with one unit, such as 1.5 s. The number may still be ambiguous, as in 1,500 ms. */
    public record Amount(String number, Unit unit) {}

    private static final int LONGEST = 80;

    /** Days as Slurm (1-), .NET (1.), pandas (1 days) and Python (1 day,) write them, and then a clock. */
    private static final Pattern CLOCK = Pattern.compile(
            "(?:([0-9]{1,6})(?:-|\\.(?=.*:.*:)| ?d(?:ays?)?,? ?))?([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9]))?(?:[.,]([0-9]+))?");

    private static final String NUMBER = "([0-9]{1,18}(?:[.,][0-9]+)?)";

    /** ISO 8601. Years and months must be 0, since they have no fixed length. */
    private static final Pattern ISO =
            Pattern.compile("P(?=.*[DHMS])(?:0Y)?(?:0M)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?".replace("#", NUMBER));

    private static final List<Unit> ISO_UNITS = List.of(Unit.DAY, Unit.HOUR, Unit.MINUTE, Unit.SECOND);

    /** One term of 1h2m3.5s or of 1 min, 30 s. */
    private static final Pattern TERM = Pattern.compile("([0-9]{1,18}(?:\\.[0-9]+)?) ?(\\p{L}+),? ?");

    private Durations() {}

    /** Whether the cell is a duration, under one reading at least. */
    public static boolean isDuration(String cell) {
        return amount(cell) != null || compound(cell, TwoParts.MINUTES_SECONDS) != null;
    }

    /** Whether the cell is like 03:20, which may count minutes and seconds or hours and minutes. */
    public static boolean hasTwoParts(String cell) {
        return compound(cell, null) == null && compound(cell, TwoParts.MINUTES_SECONDS) != null;
    }

    /** The cell as one number with one unit, or null. */
    public static @Nullable Amount amount(String cell) {
        int end = cell.length();
        while (end > 0 && Character.isLetter(cell.charAt(end - 1))) {
            end--;
        }
        Unit unit = end == 0 || end == cell.length() ? null : Unit.called(cell.substring(end));
        if (unit == null) {
            return null;
        }
        String number = Cells.trim(cell.substring(0, end));
        Numeral numeral = Numeral.parse(number);
        return numeral == null || numeral.currency() != 0 ? null : new Amount(number, unit);
    }

    /** The seconds of a duration in several parts; null if it is none, or has two parts of unknown meaning. */
    public static @Nullable BigDecimal compound(String cell, @Nullable TwoParts twoParts) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        if (cell.charAt(0) == 'P') {
            return iso(cell);
        }
        if (!Cells.isDigit(cell.charAt(0))) {
            return null;
        }
        if (cell.indexOf(':') > 0) {
            return clock(cell, twoParts);
        }
        return Character.isLetter(cell.charAt(cell.length() - 1)) ? terms(cell) : null;
    }

    private static @Nullable BigDecimal clock(String cell, @Nullable TwoParts twoParts) {
        Matcher parts = CLOCK.matcher(cell);
        if (!parts.matches()) {
            return null;
        }
        String days = parts.group(1);
        String fraction = parts.group(5);
        long first = Long.parseLong(parts.group(2));
        long seconds = 60 * first + Long.parseLong(parts.group(3));
        if (days != null && first > 23) {
            return null;
        }
        if (parts.group(4) != null) {
            seconds = 60 * seconds + Long.parseLong(parts.group(4));
        } else if (days != null ? fraction != null : fraction == null && twoParts == null) {
            return null;
        } else if (days != null || (fraction == null && twoParts == TwoParts.HOURS_MINUTES)) {
            seconds *= 60;
        }
        seconds += days == null ? 0 : 86_400 * Long.parseLong(days);
        return fraction == null ? BigDecimal.valueOf(seconds) : new BigDecimal(seconds + "." + fraction);
    }

    private static @Nullable BigDecimal iso(String cell) {
        Matcher parts = ISO.matcher(cell);
        if (!parts.matches()) {
            return null;
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < ISO_UNITS.size(); i++) {
            String count = parts.group(i + 1);
            sum = count == null ? sum : sum.add(ISO_UNITS.get(i).seconds(new BigDecimal(count.replace(',', '.'))));
        }
        return sum;
    }

    /** Each term's unit must be smaller than the one before, so that 5ms, 7ms is not taken for one duration. */
    private static @Nullable BigDecimal terms(String cell) {
        Matcher term = TERM.matcher(cell);
        BigDecimal sum = BigDecimal.ZERO;
        double unitBefore = Double.POSITIVE_INFINITY;
        for (int start = 0; start < cell.length(); start = term.end()) {
            Unit unit = term.region(start, cell.length()).lookingAt() ? Unit.called(term.group(2)) : null;
            if (unit == null || unit.seconds(1) >= unitBefore) {
                return null;
            }
            unitBefore = unit.seconds(1);
            sum = sum.add(unit.seconds(new BigDecimal(term.group(1))));
        }
        return sum;
    }
}
