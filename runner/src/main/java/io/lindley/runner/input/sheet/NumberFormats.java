package io.lindley.runner.input.sheet;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.lindley.runner.input.cell.Numeral;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The number formats of a workbook's styles, which say which numbers are dates and times. */
final class NumberFormats {
    /** What a number format makes of a number. */
    private enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    /** The parts of a number format that are no codes: quoted or escaped text, and colours and locales in brackets. */
    private static final Pattern LITERAL =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|am/pm");

    private static final long MICROSECONDS_A_DAY = 86_400_000_000L;

    /** The day after 9999-12-31, the last that a sheet can show. */
    private static final double LAST_DAY = 2_958_466;

    /** A time without a date is taken for a duration up to this many days, and for a hidden date beyond. */
    private static final double LONGEST_DURATION = 10_000;

    private final LocalDate dayZero;
    private final Map<String, String> codes = new HashMap<>();
    private final Map<String, Shown> styles = new HashMap<>();

    NumberFormats(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** Takes note of a tag in the workbook's styles. */
    void add(Tags tag) {
        if (tag.is("numFmt")) {
            codes.putIfAbsent(tag.attribute("numFmtId"), tag.attribute("formatCode"));
        }
        for (int depth = tag.is("cellXfs") ? tag.depth() : 0; depth > 0 && tag.next(depth); ) {
            if (tag.is("xf")) {
                String id = tag.attribute("numFmtId");
                styles.put(String.valueOf(styles.size()), shown(StoredRow.rowOf(id), codes.get(id)));
            }
        }
    }

    boolean isPlain(String style) {
        return styles.getOrDefault(style, Shown.NUMBER) == Shown.NUMBER;
    }

    /** The stored number as text that reads back as the value which the sheet shows. */
    String text(String number, String style) {
        double value = Double.parseDouble(number);
        if (isPlain(style) || !(value >= 0 && value < LAST_DAY)) {
            // A sheet stores 17 digits of 0.1. The shortest digits that read back are those that were typed.
            return Math.abs(value) < 1e19 && Math.abs(value) >= 1e-18
                    ? Numeral.unambiguous(new BigDecimal(NumberOutput.toString(value, true))
                            .stripTrailingZeros()
                            .toPlainString())
                    : value == 0 ? "0" : number;
        }
        long microseconds = microseconds(value);
        if (value < (styles.get(style) == Shown.TIME ? LONGEST_DURATION : 1)) {
            return clock(microseconds);
        }
        long rest = microseconds % MICROSECONDS_A_DAY;
        return dayZero.plusDays(microseconds / MICROSECONDS_A_DAY) + (rest == 0 ? "" : " " + clock(rest));
    }

    /** A count of days with 15 digits is good to some 5 microseconds, so what is that near a millisecond is rounded to it. */
    private static long microseconds(double days) {
        long whole = (long) days;
        long exact = Math.round((days - whole) * MICROSECONDS_A_DAY);
        long rounded = (exact + 500) / 1000 * 1000;
        return whole * MICROSECONDS_A_DAY + (whole > 0 && Math.abs(exact - rounded) <= 5 ? rounded : exact);
    }

    private static String clock(long microseconds) {
        long seconds = microseconds / 1_000_000;
        long rest = microseconds % 1_000_000;
        return seconds / 3600 + ":" + padded(seconds / 60 % 60, 100) + ":" + padded(seconds % 60, 100)
                + (rest == 0 ? "" : "." + padded(rest, 1_000_000));
    }

    private static String padded(long value, long powerOfTen) {
        return String.valueOf(powerOfTen + value).substring(1);
    }

    /** The formats without a code are the built-in ones of ECMA-376, part 1, 18.8.30. */
    private static Shown shown(int id, @Nullable String format) {
        if (format == null) {
            if (id == 16 || (id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
                return Shown.TIME;
            }
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                    ? Shown.DATE
                    : Shown.NUMBER;
        }
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y")) {
            return Shown.DATE;
        }
        return codes.matches("(?s).*[dhms].*") ? Shown.TIME : Shown.NUMBER;
    }
}
