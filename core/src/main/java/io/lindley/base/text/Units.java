package io.lindley.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers that may carry a unit: times, rates and shares. Times become seconds, and rates events a second. A bare
 * number is returned as it is. Each conversion is decimal, so {@code 20ms} has the bits of {@code 0.02}.
 */
public final class Units {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.])?\\s*+(\\p{L}++)");
    private static final Pattern PERCENTILE = Pattern.compile("[pP](\\d++(?:\\.\\d++)?)");

    private Units() {}

    /** A time such as {@code 0.02}, {@code 20ms}, {@code 4m} or {@code 1.5h}. */
    public static double time(String text) {
        if (text.contains("/")) {
            throw new IllegalArgumentException("'" + text.strip() + "' is a rate, but a time such as 20ms is wanted");
        }
        return finite(text, seconds(text.strip(), false));
    }

    /** A rate such as {@code 5}, {@code 300/h} or {@code 120/30m}. */
    public static double rate(String text) {
        String[] sides = text.split("/", 2);
        if (sides.length == 1) {
            if (isTime(text)) {
                throw new IllegalArgumentException(
                        "'" + text.strip() + "' is a time, but a rate such as 300/h is wanted");
            }
            return Numbers.parse(text);
        }
        String period = sides[1].strip();
        if (!WITH_UNIT.matcher(period).matches() || seconds(period, true).signum() <= 0) {
            throw new IllegalArgumentException("'" + text.strip() + "' is not a rate such as 300/h or 120/30m");
        }
        return finite(text, decimal(sides[0]).divide(seconds(period, true), MathContext.DECIMAL128));
    }

    /** A share such as {@code 0.01} or {@code 1%}. */
    public static double share(String text) {
        String share = text.strip();
        return share.endsWith("%") ? percent(share.substring(0, share.length() - 1)) : Numbers.parse(share);
    }

    /** A time, a rate or a share, by the way that it is written. It is for a place that may take any of them. */
    public static double any(String text) {
        return text.contains("/") ? rate(text) : text.contains("%") ? share(text) : time(text);
    }

    /** The probability below a quantile: {@code 0.999}, {@code 99.9%} or {@code p99.9}. */
    public static double percentile(String text) {
        Matcher named = PERCENTILE.matcher(text.strip());
        if (!named.matches()) {
            return share(text);
        }
        String digits = named.group(1);
        if (Numbers.parse(digits) > 100) {
            throw new IllegalArgumentException("'" + text.strip() + "' is above p100; write the point, as in p"
                    + (digits.contains(".") ? "99.9" : digits.substring(0, 2) + "." + digits.substring(2)));
        }
        return percent(digits);
    }

    /** Whether the text has the form {@code p99.9}. */
    public static boolean isPercentile(String text) {
        return PERCENTILE.matcher(text.strip()).matches();
    }

    /** Whether the text is a number followed by a unit of time. */
    public static boolean isTime(String text) {
        Matcher parts = WITH_UNIT.matcher(text.strip());
        return !text.contains("/") && parts.matches() && parts.group(1) != null && Unit.called(parts.group(2)) != null;
    }

    private static BigDecimal seconds(String text, boolean countMayBeLeftOut) {
        Matcher parts = WITH_UNIT.matcher(text);
        if (!parts.matches() || (parts.group(1) == null && !countMayBeLeftOut)) {
            return decimal(text);
        }
        Unit unit = Unit.called(parts.group(2));
        if (unit == null) {
            throw new IllegalArgumentException("'" + text + "' is not a finite number, and '" + parts.group(2)
                    + "' is no unit of time; the units are ns, us, ms, s, m, h and d");
        }
        return unit.seconds(parts.group(1) == null ? BigDecimal.ONE : decimal(parts.group(1)));
    }

    private static double percent(String number) {
        return finite(number, decimal(number).movePointLeft(2));
    }

    private static BigDecimal decimal(String number) {
        return new BigDecimal(Numbers.text(Numbers.parse(number)));
    }

    private static double finite(String text, BigDecimal value) {
        // By way of text, since BigDecimal.doubleValue is not correctly rounded on every JDK.
        double rounded = Double.parseDouble(value.toString());
        if (!Double.isFinite(rounded)) {
            throw new IllegalArgumentException("'" + text.strip() + "' is too large");
        }
        return rounded;
    }
}
