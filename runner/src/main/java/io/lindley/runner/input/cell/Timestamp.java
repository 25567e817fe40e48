package io.lindley.runner.input.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day, or both.
 *
 * @param day the date as written, or null for a time of day alone
 * @param seconds whole seconds since that day's midnight, less the offset of the zone
 * @param fraction the rest, in units of {@link Times#FRACTION}
 * @param zone {@link #UTC} if the offset is known, else the zone's name, which is empty if none is written
 */
public record Timestamp(@Nullable Day day, int seconds, long fraction, String zone) {
    public static final String UTC = "UTC";

    public enum Order {
        DMY,
        MDY,
        YMD
    }

    /** How far the spelling of a date fixes its order. */
    public enum Form {
        /** Year, month, day, whatever the other dates of the column say. */
        FIXED,
        /** 01.02.2024 or 01.02.24: those who write dots mostly put the day first. */
        DOTTED,
        /** 01/02/2024 or 01/02/24: the year is mostly last. */
        YEAR_LAST,
        /** 240201: the year is mostly first. */
        COMPACT,
        /** 01-02-24. */
        OPEN,
        /** May 13, as in syslog. It is held as a fixed date in a leap year. */
        NO_YEAR
    }

    /**
     * The three numbers of a date, in the order written unless the form is fixed.
     *
     * @param allTwoDigits whether each of the three has two digits, so that the first could be a year as well
     */
    public record Day(int first, int second, int third, Form form, boolean allTwoDigits) {
        /** Whether people mostly write this form in that order, so that it needs no option to be read so. */
        public boolean isUsual(Order order) {
            return switch (form) {
                case FIXED, OPEN, NO_YEAR -> true;
                case DOTTED -> order == Order.DMY;
                case YEAR_LAST -> order != Order.YMD;
                case COMPACT -> order == Order.YMD;
            };
        }

        /** Whether some people write this form in that order. */
        public boolean isPlausible(Order order) {
            return isUsual(order) || form == Form.COMPACT || (allTwoDigits && order == Order.YMD);
        }

        /** Days since 1970 when read in that order; empty if there is no such date. */
        public OptionalLong epochDay(Order order) {
            return switch (form == Form.FIXED || form == Form.NO_YEAR ? Order.YMD : order) {
                case DMY -> epochDay(third, second, first);
                case MDY -> epochDay(third, first, second);
                case YMD -> epochDay(first, second, third);
            };
        }

        /** Two-digit years run from 1969 to 2068, as in POSIX. */
        private static OptionalLong epochDay(int year, int month, int day) {
            int century = year < 69 ? 2000 : 1900;
            try {
                return OptionalLong.of(LocalDate.of(year < 100 ? century + year : year, month, day)
                        .toEpochDay());
            } catch (DateTimeException e) {
                return OptionalLong.empty();
            }
        }
    }

    /** The timestamp that the trimmed text spells, or null. Whether the date exists depends on the order. */
    public static @Nullable Timestamp parse(String text) {
        // Column names are spared the parser, whose table of month names is slow to load.
        int digits = 0;
        for (int i = 0; i < text.length() && digits < 3; i++) {
            digits += Cells.isDigit(text.charAt(i)) ? 1 : 0;
        }
        return digits < 3 || text.length() > 120 ? null : new TimestampParser(text).parse();
    }
}
