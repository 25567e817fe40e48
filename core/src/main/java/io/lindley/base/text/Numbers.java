package io.lindley.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers as text that is the same in every locale and on every JDK, which {@code Double.toString} is not. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private Numbers() {}

    /** A finite decimal number. Java's own parser also takes NaN, hexadecimal and a trailing d or f. */
    public static double parse(String text) {
        String number = text.strip();
        double value = DECIMAL.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("'" + number + "' is not a finite number, such as 0.8 or 1e6");
        }
        return value + 0.0;
    }

    /** The fewest digits that read back to the same bits: {@code 1}, {@code 0.8}, {@code 2.5e-15}. */
    public static String text(double value) {
        for (int digits = 1; digits < 17 && Double.isFinite(value); digits++) {
            String text = text(value, digits);
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
        return text(value, 17);
    }

    /** The value rounded to {@code digits} significant digits, without trailing zeros. */
    public static String text(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < 9) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
