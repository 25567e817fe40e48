package io.lindley.runner.input.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, with either decimal mark, thousands separators, an exponent or a currency sign.
 *
 * @param plain the number as Java writes it; if it is ambiguous, with its mark read as a thousands separator
 * @param mark the decimal mark that the spelling implies, or 0; if it is ambiguous, the mark that it has
 * @param ambiguous whether it is spelled like 1,234 or 1.234
 * @param currency its currency sign, or 0
 * @param digits the number without its point, if it is simple; else -1
 * @param decimals how many of those digits follow the point
 */
public record Numeral(String plain, char mark, boolean ambiguous, char currency, long digits, int decimals) {
    /** Enough for the largest double written out in full. */
    private static final int LONGEST = 400;

    private static final int MOST_SIMPLE = 18;

    private Numeral(String plain, char mark, boolean ambiguous, char currency) {
        this(plain, mark, ambiguous, currency, -1, 0);
    }

    /** The number that the trimmed text spells, or null. */
    public static @Nullable Numeral parse(String text) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        Numeral simple = simple(text);
        if (simple != null) {
            return simple;
        }
        char first = text.charAt(0);
        if (first == '-' || first == '\u2212' || first == '+') {
            Numeral rest = unsigned(text.substring(1));
            return rest == null || first == '+'
                    ? rest
                    : new Numeral("-" + rest.plain, rest.mark, rest.ambiguous, rest.currency);
        }
        return unsigned(text);
    }

    /** The value that the text spells, with three decimals if it is ambiguous; NaN if it is no number. */
    public static double valueOf(String text) {
        Numeral numeral = parse(text);
        return numeral == null ? Double.NaN : numeral.value() / (numeral.ambiguous ? 1000 : 1);
    }

    /** A number that a file stores as a number, as in JSON, spelled so that its point cannot pass for a separator. */
    public static String unambiguous(String stored) {
        int point = stored.length() - 4;
        boolean likeThousands = point >= 1 && point <= 4 && stored.charAt(point) == '.';
        Numeral numeral = likeThousands ? parse(stored) : null;
        return numeral != null && numeral.ambiguous ? stored + "0" : stored;
    }

    public double value() {
        // A quotient of two exact doubles is rounded correctly.
        return digits >= 0 && digits < 1L << 53
                ? (double) digits / (double) Times.powerOfTen(decimals)
                : NumberInput.parseDouble(plain, true);
    }

    /** The commonest case, in one pass: up to 18 digits with at most one point, which is not ambiguous. Else null. */
    private static @Nullable Numeral simple(String text) {
        long digits = 0;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Cells.isDigit(c)) {
                digits = 10 * digits + (c - '0');
            } else if (c == '.' && point < 0 && i > 0) {
                point = i;
            } else {
                return null;
            }
        }
        int decimals = point < 0 ? 0 : text.length() - 1 - point;
        boolean likeThousands = decimals == 3 && point <= 3 && text.charAt(0) != '0';
        return likeThousands || text.length() > MOST_SIMPLE
                ? null
                : new Numeral(text, point < 0 ? 0 : '.', false, (char) 0, digits, decimals);
    }

    private static @Nullable Numeral unsigned(String text) {
        if (text.isEmpty()) {
            return null;
        }
        char first = text.charAt(0);
        char last = text.charAt(text.length() - 1);
        if (Character.getType(first) == Character.CURRENCY_SYMBOL) {
            return bare(Cells.trim(text.substring(1)), first);
        }
        if (Character.getType(last) == Character.CURRENCY_SYMBOL) {
            return bare(Cells.trim(text.substring(0, text.length() - 1)), last);
        }
        return bare(text, (char) 0);
    }

    private static @Nullable Numeral bare(String text, char currency) {
        int end = 0;
        int separators = 0;
        int last = -1;
        for (; end < text.length() && (text.charAt(end) | 0x20) != 'e'; end++) {
            if (!Cells.isDigit(text.charAt(end))) {
                separators++;
                last = end;
            }
        }
        if (separators == end || !isExponent(text, end)) {
            return null;
        }
        if (separators == 0) {
            return new Numeral(text, (char) 0, false, currency);
        }
        char mark = text.charAt(last);
        boolean isMark = mark == '.' || mark == ',';
        if (!isMark || text.indexOf(mark) < last) {
            String digits = ungrouped(text.substring(0, end));
            char implied = isMark ? other(mark) : 0;
            return digits == null ? null : new Numeral(digits + text.substring(end), implied, false, currency);
        }
        if (separators > 1) {
            String digits = ungrouped(text.substring(0, last));
            return digits == null ? null : new Numeral(digits + '.' + text.substring(last + 1), mark, false, currency);
        }
        String digits = last <= 3 && last + 4 == text.length() && end == text.length() ? ungrouped(text) : null;
        return new Numeral(digits == null ? text.replace(',', '.') : digits, mark, digits != null, currency);
    }

    public static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }

    /** Whether the rest of the text is nothing or an exponent. */
    private static boolean isExponent(String text, int start) {
        if (start == text.length()) {
            return true;
        }
        int first = text.startsWith("-", start + 1) || text.startsWith("+", start + 1) ? start + 2 : start + 1;
        for (int i = first; i < text.length(); i++) {
            if (!Cells.isDigit(text.charAt(i))) {
                return false;
            }
        }
        return first < text.length() && text.length() - first <= 4;
    }

    /** The digits of 1,234,567, 1 234, 1'234 or the Indian 12,34,567; null if the groups are not of that form. */
    private static @Nullable String ungrouped(String text) {
        StringBuilder digits = new StringBuilder();
        char separator = 0;
        int group = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Cells.isDigit(c)) {
                digits.append(c);
                group++;
                continue;
            }
            boolean fits = separator == 0
                    ? group >= 1 && group <= 3 && (".,'\u2019".indexOf(c) >= 0 || Character.isSpaceChar(c))
                    : c == separator && (group == 3 || (group == 2 && c == ','));
            if (!fits) {
                return null;
            }
            separator = c;
            group = 0;
        }
        return group == 3 && digits.charAt(0) != '0' ? digits.toString() : null;
    }
}
