package io.lindley.runner.input.cell;

import io.lindley.runner.input.cell.Timestamp.Day;
import io.lindley.runner.input.cell.Timestamp.Form;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads one timestamp in a single pass, taking its parts in whatever order they come. Trying DateTimeFormatter patterns
 * in turn would stop at nine decimals, and would take most of the time of a long replay.
 */
final class TimestampParser {
    private static final String SEPARATORS = "-/.,:_@[]年月日";
    private static final int HOUR = 3600;
    private static final int LEAP_YEAR = 2000;

    private final String text;
    private final int[] parts = new int[3];
    private int position;
    private int partCount;
    private boolean yearFirst;
    private boolean longYear;
    private boolean compact;
    private int twoDigitParts;
    private char dateSeparator;
    private char secondSeparator;
    private int lastPartDigits;
    private int namedMonth;
    private int clock = -1;
    private long fraction;
    private boolean hasMeridiem;
    private boolean hasOffset;
    private int offset;
    private String zone = "";

    TimestampParser(String text) {
        this.text = text;
    }

    @Nullable
    Timestamp parse() {
        readIsoDate();
        while (position < text.length()) {
            if (!readPart()) {
                return null;
            }
        }
        if (partCount == 0 && namedMonth == 0) {
            return clock < 0 ? null : new Timestamp(null, clock - offset, fraction, zone);
        }
        Day day = day();
        return day == null ? null : new Timestamp(day, Math.max(clock, 0) - offset, fraction, zone);
    }

    /** A shortcut for the commonest start, 2024-05-13. It leaves any other text unread. */
    private void readIsoDate() {
        if (text.length() < 10 || text.charAt(4) != '-' || text.charAt(7) != '-' || Cells.isDigit(peek(10))) {
            return;
        }
        int digits = 0;
        for (int i = 0; i < 10; i++) {
            if (i != 4 && i != 7) {
                digits = Cells.isDigit(text.charAt(i)) && digits >= 0 ? 10 * digits + text.charAt(i) - '0' : -1;
            }
        }
        if (digits >= 10_000_000) {
            setDate(digits);
            position = 10;
        }
    }

    /** Takes the date that has the digits yyyymmdd. */
    private void setDate(int digits) {
        parts[0] = digits / 10_000;
        parts[1] = digits / 100 % 100;
        parts[2] = digits % 100;
        partCount = 3;
        yearFirst = true;
        dateSeparator = '-';
        secondSeparator = '-';
    }

    private boolean readPart() {
        char c = peek(0);
        if (Cells.isDigit(c)) {
            return readDigits();
        }
        if ((c == '[' || c == '(') && zone.equals(Timestamp.UTC)) {
            // The zone's name, which Java and JavaScript print after its offset.
            position = text.length();
            return text.endsWith("]") || text.endsWith(")");
        }
        if (clock >= 0 && (c == '+' || c == '-')) {
            return readOffset();
        }
        if (clock >= 0 && c >= 'A' && c <= '[' && text.indexOf('/', position) > 0) {
            return readRegion();
        }
        if (c == '-' || Cells.isBlank(c) || (c != 'T' && c != 'Z' && SEPARATORS.indexOf(c) >= 0)) {
            if (partCount == 1 && dateSeparator == 0) {
                dateSeparator = c;
            } else if (partCount == 2 && secondSeparator == 0) {
                secondSeparator = c;
            }
            position++;
            return true;
        }
        return Character.isLetter(c) && readWord();
    }

    private boolean readDigits() {
        int digits = digitsAhead();
        boolean dateDone = partCount == (namedMonth == 0 ? 3 : 2);
        if (clock < 0 && digits <= 2 && (peek(digits) == ':' || (dateDone && peek(digits) == '.'))) {
            return readClock(digits, peek(digits));
        }
        if (clock < 0 && dateDone) {
            return readBareClock(digits);
        }
        if (position == 0 && digits == 6 && "T _-".indexOf(peek(6)) >= 0) {
            return readShortDate();
        }
        if (position == 0 && (digits == 8 || digits == 10 || digits == 12 || digits == 14 || digits == 17)) {
            return readCompactDate();
        }
        if (dateDone || digits == 3 || digits > 4 || (digits == 4 && longYear)) {
            return false;
        }
        yearFirst |= digits == 4 && partCount == 0;
        longYear |= digits == 4;
        lastPartDigits = digits;
        twoDigitParts += digits == 2 ? 1 : 0;
        parts[partCount++] = take(digits);
        return digits < 4 || parts[partCount - 1] >= 1000;
    }

    /** 20231116, alone or before a clock. It would also pass as a number: so the date must be a likely one. */
    private boolean readCompactDate() {
        setDate(take(8));
        compact = true;
        boolean likely = parts[0] >= 1970 && parts[0] < 2100 && parts[1] >= 1 && parts[1] <= 12;
        return likely && parts[2] >= 1 && parts[2] <= 31;
    }

    /** 990131, which counts as a date only before a clock. */
    private boolean readShortDate() {
        Arrays.setAll(parts, i -> take(2));
        partCount = 3;
        compact = true;
        return parts[1] >= 1 && parts[1] <= 31;
    }

    /** 181703, 181703123 or 18-17-03 after a date; and 1817 or 18, unless they could be a number beside the date. */
    private boolean readBareClock(int digits) {
        if (digits == 2 && peek(2) == '-' && peek(5) == '-') {
            return readClock(2, '-');
        }
        if (digits == 6 || (digits == 9 && compact)) {
            boolean valid = setClock(take(2), take(2), take(2));
            fraction = Times.fraction(text, position, position + digits - 6);
            position += digits - 6;
            return valid && (digits == 9 || readFraction());
        }
        char before = peek(-1);
        boolean attached = before == 'T' || before == '_' || (compact && (before == '-' || Cells.isDigit(before)));
        return attached && (digits == 2 || digits == 4) && setClock(take(2), take(digits - 2), 0);
    }

    /** Europe/London, which gives the offset unless one is written. */
    private boolean readRegion() {
        Day day = day();
        Integer seconds = day == null || day.form() != Form.FIXED
                ? null
                : Zones.secondsAhead(text.substring(position), day, clock);
        if (seconds == null) {
            return readWord();
        }
        position = text.length();
        offset = zone.equals(Timestamp.UTC) ? offset : seconds;
        zone = Timestamp.UTC;
        return true;
    }

    private boolean readClock(int hourDigits, char separator) {
        int hour = take(hourDigits);
        position++;
        if (digitsAhead() != 2) {
            return false;
        }
        int minute = take(2);
        if (peek(0) != separator) {
            return setClock(hour, minute, 0);
        }
        position++;
        return digitsAhead() == 2 && setClock(hour, minute, take(2)) && readFraction();
    }

    private boolean setClock(int hour, int minute, int second) {
        clock = hour * HOUR + minute * 60 + second;
        return minute < 60 && second <= 60 && clock <= 24 * HOUR;
    }

    /** Digits past the eighteenth are dropped. */
    private boolean readFraction() {
        boolean millisecondsAfterColon = peek(0) == ':' && peek(4) == 0 && Cells.isDigit(peek(3));
        if ((peek(0) == '.' || peek(0) == ',' || millisecondsAfterColon) && Cells.isDigit(peek(1))) {
            position++;
            int digits = digitsAhead();
            fraction = Times.fraction(text, position, position + digits);
            position += digits;
        }
        return true;
    }

    private boolean readOffset() {
        int sign = text.charAt(position++) == '-' ? -1 : 1;
        int digits = digitsAhead();
        if (hasOffset || digits == 0 || digits == 3 || digits > 4) {
            return false;
        }
        int hours = take(Math.min(digits, 2));
        if (digits < 4 && peek(0) == ':') {
            position++;
        }
        int minutes = digitsAhead() == 2 ? take(2) : 0;
        offset = sign * (hours * HOUR + minutes * 60);
        hasOffset = true;
        zone = Timestamp.UTC;
        return hours <= 18 && minutes < 60;
    }

    private boolean readWord() {
        if (peek(0) == 'T' && Cells.isDigit(peek(1))) {
            position++;
            return true;
        }
        if (peek(0) == 'Z' && peek(1) == 0) {
            position++;
            return setZone(0);
        }
        int start = position;
        while (Character.isLetter(peek(0))) {
            position++;
        }
        if (position == start + 1 && text.regionMatches(true, position, ".m.", 0, 3)) {
            position += 3;
        }
        String word = text.substring(start, position).toLowerCase(Locale.ROOT).replace(".", "");
        Integer hours = Zones.hoursAhead(word);
        if (hours != null) {
            return setZone(hours);
        }
        return switch (word) {
            case "am", "pm" -> setMeridiem(word.equals("pm"));
            case "t", "at", "of", "de", "uhr", "st", "nd", "rd", "th" -> true;
            default -> readName(word, text.substring(start, position));
        };
    }

    private boolean readName(String word, String written) {
        Integer month = CalendarWords.MONTHS.get(word);
        if (month != null && namedMonth == 0 && partCount < 3) {
            namedMonth = month;
            return true;
        }
        if (CalendarWords.WEEKDAYS.contains(word)) {
            return true;
        }
        // CST, IST and BST each name several zones. The offset cancels if every row has the same one.
        boolean isZone = clock >= 0 && written.matches("[A-Z]{2,4}T|MSK");
        if (isZone && !hasOffset) {
            zone = written;
        }
        return isZone;
    }

    private boolean setMeridiem(boolean afternoon) {
        boolean fits = !hasMeridiem && clock >= 0 && clock < 13 * HOUR;
        hasMeridiem = true;
        clock = clock % (12 * HOUR) + (afternoon ? 12 * HOUR : 0);
        return fits;
    }

    private boolean setZone(int hours) {
        if (!hasOffset) {
            offset = hours * HOUR;
        }
        zone = Timestamp.UTC;
        return clock >= 0;
    }

    private @Nullable Day day() {
        if (namedMonth != 0) {
            if (partCount == 1 && !longYear && clock >= 0) {
                return new Day(LEAP_YEAR, namedMonth, parts[0], Form.NO_YEAR, false);
            }
            int year = yearFirst ? 0 : 1;
            return partCount == 2 ? new Day(parts[year], namedMonth, parts[1 - year], Form.FIXED, false) : null;
        }
        if (compact && !yearFirst) {
            return clock < 0 ? null : new Day(parts[0], parts[1], parts[2], Form.COMPACT, true);
        }
        boolean separated =
                dateSeparator == '年' || (dateSeparator == secondSeparator && "-/.".indexOf(dateSeparator) >= 0);
        if (partCount < 3 || !separated || parts[1] > 31 || (!yearFirst && lastPartDigits < 2)) {
            return null;
        }
        return new Day(parts[0], parts[1], parts[2], form(), twoDigitParts == 3);
    }

    private Form form() {
        if (yearFirst) {
            return Form.FIXED;
        }
        if (dateSeparator == '.') {
            return Form.DOTTED;
        }
        return longYear || dateSeparator == '/' ? Form.YEAR_LAST : Form.OPEN;
    }

    private char peek(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : 0;
    }

    private int digitsAhead() {
        int count = 0;
        while (Cells.isDigit(peek(count))) {
            count++;
        }
        return count;
    }

    private int take(int digits) {
        int value = 0;
        for (int i = 0; i < digits; i++) {
            value = 10 * value + text.charAt(position++) - '0';
        }
        return value;
    }
}
