package io.lindley.runner.tracking.result;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as JMH writes them in any locale. It never groups digits, so a comma is a decimal comma. */
final class JmhNumbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d{1,4}+)?+");
    private static final char ARABIC_DECIMAL_SEPARATOR = '\u066b';

    /** JMH's CSV has six decimals. A spreadsheet drops the zeros among them, which loses nothing. */
    private static final int CSV_DECIMALS = 6;

    private JmhNumbers() {}

    static OptionalDouble parse(String text) {
        String plain = ascii(text);
        return switch (plain) {
            case "NaN", "" -> OptionalDouble.of(Double.NaN);
            case "+INF", "Infinity", "∞" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-INF", "-Infinity", "-∞" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default ->
                DECIMAL.matcher(plain).matches()
                        ? OptionalDouble.of(Double.parseDouble(plain))
                        : OptionalDouble.empty();
        };
    }

    /** Half a unit in the last place of a number in a CSV file. */
    static double rounding(String text) {
        String plain = ascii(text);
        return DECIMAL.matcher(plain).matches()
                ? 0.5 * Math.pow(10, -Math.max(CSV_DECIMALS, new BigDecimal(plain).scale()))
                : 0;
    }

    private static String ascii(String text) {
        var plain = new StringBuilder();
        text.strip()
                .codePoints()
                .filter(c -> Character.getType(c) != Character.FORMAT)
                .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)
                .map(c -> c == ',' || c == ARABIC_DECIMAL_SEPARATOR ? '.' : c)
                .forEach(plain::appendCodePoint);
        return plain.toString();
    }
}
