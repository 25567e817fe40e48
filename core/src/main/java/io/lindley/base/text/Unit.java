package io.lindley.base.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A unit of time, with the words that are written for it. */
public enum Unit {
    SECOND("1", "s", "sec", "secs", "second", "seconds"),
    MILLISECOND("1e-3", "ms", "msec", "msecs", "millis", "millisecond", "milliseconds"),
    MICROSECOND("1e-6", "us", "\u00b5s", "\u03bcs", "usec", "usecs", "micros", "microsecond", "microseconds"),
    NANOSECOND("1e-9", "ns", "nsec", "nsecs", "nanos", "nanosecond", "nanoseconds"),
    MINUTE("60", "min", "m", "mins", "minute", "minutes"),
    HOUR("3600", "h", "hr", "hrs", "hour", "hours"),
    DAY("86400", "d", "day", "days");

    /** The units that options name. Each is a thousandth of the one before. */
    public static final List<Unit> DECIMAL = List.of(SECOND, MILLISECOND, MICROSECOND, NANOSECOND);

    private static final Map<String, Unit> BY_WORD = Arrays.stream(values())
            .flatMap(unit -> Arrays.stream(unit.words.split(" ")).map(word -> Map.entry(word, unit)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private final BigDecimal seconds;
    private final String words;

    Unit(String seconds, String... words) {
        this.seconds = new BigDecimal(seconds);
        this.words = String.join(" ", words);
    }

    /** The unit that the word names, or null. A lone capital names none, since 5M is as likely to be five million. */
    public static @Nullable Unit called(String word) {
        return BY_WORD.get(word.length() == 1 ? word : word.toLowerCase(Locale.ROOT));
    }

    public String symbol() {
        return words.substring(0, words.indexOf(' '));
    }

    /** A count of this unit in seconds, exactly. */
    public BigDecimal seconds(BigDecimal count) {
        return count.multiply(seconds);
    }

    /** A count of this unit in seconds, with one rounding. */
    public double seconds(double count) {
        return switch (this) {
            case MILLISECOND -> count / 1e3;
            case MICROSECOND -> count / 1e6;
            case NANOSECOND -> count / 1e9;
            default -> count * seconds.intValue();
        };
    }
}
