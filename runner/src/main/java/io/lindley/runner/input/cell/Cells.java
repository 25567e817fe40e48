package io.lindley.runner.input.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** What the text of a cell is. */
public final class Cells {
    /** Stands for a formula whose result the workbook does not hold. */
    public static final String UNCOMPUTED = "=(not computed)";

    /** Stands for a formula that sums up its column, in a row that has data too. */
    public static final String TOTAL = "=(total)";

    /** Stands for an array inside a row of JSON. */
    public static final String ARRAY = "[...]";

    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "unknown", "nat", "\\n", "-", ".", "?");
    private static final Set<String> NOT_FINITE = Set.of("inf", "+inf", "-inf", "infinity", "-infinity", "∞");
    private static final int LONGEST_WORD = 9;
    private static final int LONGEST_SHOWN = 40;

    private Cells() {}

    /** Whether the cell is a number, a timestamp or a duration. */
    public static boolean isValue(String cell) {
        return Numeral.parse(cell) != null || Timestamp.parse(cell) != null || Durations.isDuration(cell);
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= LONGEST_WORD && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the cell was meant as data, readable or not, and so is no column's name. */
    public static boolean isData(String cell) {
        return !cell.isEmpty()
                && (isValue(cell)
                        || isMissing(cell)
                        || cell.startsWith("=(")
                        || NOT_FINITE.contains(cell.toLowerCase(Locale.ROOT))
                        || cell.matches("#[A-Z/0]+[!?]|[-+<>~]?\\p{Nd}[-+\\p{Nd}.,:/ ．]*+\\S{0,2}"));
    }

    /** Whether the cell has a decimal number among its words, as "about 4.5" has and names seldom do. */
    public static boolean mentionsNumber(String cell) {
        return cell.matches("(.*\\s)?[0-9]+[.,][0-9]+(\\s.*)?");
    }

    /** The text without blanks at its ends, no-break spaces and invisible marks included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** A column's name without what people vary: case, blanks, the dots and underscores that stand for them, a hash. */
    public static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s\\p{Cf}_.#\"]", "");
    }

    /** The text in quotes for a message: short, and with nothing that a terminal would act on. */
    public static String shown(String text) {
        String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return "'" + start.replaceAll("\\p{Cc}", " ").replaceAll("\\p{Cf}", "?") + "'";
    }
}
