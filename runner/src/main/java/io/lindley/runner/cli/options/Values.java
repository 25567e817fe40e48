package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import io.lindley.model.QueueModel;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.Words;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the values of flags. Each method takes the flag's name without its dashes, for its refusals. */
public final class Values {
    private static final int LONGEST_RANGE = 1000;
    private static final Pattern RANGE = Pattern.compile("([^:]+?)\\.\\.([^:]+)(?::(\\d{1,18})(log)?)?");
    private static final Pattern UNLIMITED = Pattern.compile("(?i)\\s*inf(inity|inite)?\\s*");

    private Values() {}

    /** Runs a parser, and puts the flag's name on its refusal. */
    public static <T> T named(String flag, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (BadArgument named) {
            throw named;
        } catch (IllegalArgumentException | BadInput bad) {
            throw new BadArgument(flag, String.valueOf(bad.getMessage()));
        }
    }

    public static double number(String flag, String text) {
        return named(flag, () -> Numbers.parse(text));
    }

    /** A whole number, which may be written as {@code 1e9}. */
    public static long whole(String flag, String text) {
        number(flag, text);
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (ArithmeticException | NumberFormatException notWhole) {
            throw new BadArgument(flag, "must be a whole number below 2^63, not " + text);
        }
    }

    public static int integer(String flag, String text) {
        long value = whole(flag, text);
        if (value != (int) value) {
            throw new BadArgument(flag, text + " is far past the limit");
        }
        return (int) value;
    }

    /** A number of servers or a capacity: a whole number, or {@code inf} for {@link QueueModel#UNLIMITED}. */
    public static int count(String flag, String text) {
        return UNLIMITED.matcher(text).matches() ? QueueModel.UNLIMITED : integer(flag, text);
    }

    /** One {@link #count}, or a range of them. The steps of a range are rounded to whole numbers. */
    public static int[] counts(String flag, String text) {
        return text.contains("..")
                ? Arrays.stream(list(flag, text))
                        .mapToInt(step -> integer(flag, Numbers.text(Math.rint(step))))
                        .toArray()
                : new int[] {count(flag, text)};
    }

    /** Shares and ranges of them, as in {@code 50%..90%:5}. */
    public static double[] shares(String flag, String text) {
        return list(flag, text, Units::share);
    }

    /** Times and ranges of them, as in {@code 20ms,1s} or {@code 0..8h:17}. */
    public static double[] times(String flag, String text) {
        return list(flag, text, Units::time);
    }

    /** Rates and ranges of them, as in {@code 100/h..500/h:5}. */
    public static double[] rates(String flag, String text) {
        return list(flag, text, Units::rate);
    }

    /** The probabilities of quantiles, as in {@code 0.5,p99.9}. */
    public static double[] percentiles(String flag, String text) {
        return list(flag, text, Units::percentile);
    }

    /** The items between the commas that are outside parentheses. */
    public static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == ',' && depth <= 0) {
                items.add(text.substring(start, i));
                start = i + 1;
            }
        }
        items.add(text.substring(start));
        return items;
    }

    /** {@code 0.01} or {@code 1%}. */
    public static double share(String flag, String text) {
        return named(flag, () -> Units.share(text));
    }

    /** {@code 0.02} or {@code 20ms}. With a unit it becomes seconds. */
    public static double time(String flag, String text) {
        return named(flag, () -> Units.time(text));
    }

    /** {@code 5} or {@code 300/h}. With a unit it becomes a rate a second. */
    public static double rate(String flag, String text) {
        return named(flag, () -> Units.rate(text));
    }

    /** {@code 500ms}, {@code 30s}, {@code 5m}, {@code 2h} or {@code 1d}; a bare number is seconds. */
    public static Duration duration(String flag, String text) {
        try {
            return Duration.ofNanos((long) (Units.time(text) * 1e9));
        } catch (IllegalArgumentException notATime) {
            throw new BadArgument(flag, "'" + text + "' is not a time such as 500ms, 30s, 5m, 2h or 1d");
        }
    }

    /** One of an enum's constants, written in lower case with dashes. */
    public static <E extends Enum<E>> E choice(String flag, String text, Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Words::of).toList();
        int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadArgument(flag, "'" + text + "' is unknown" + Spelling.hintOrList(text, names));
        }
        return type.getEnumConstants()[index];
    }

    /** Numbers and ranges, separated by commas: {@code 1..100:20} is 20 even steps, {@code 1e2..1e9:8log} 8 in ratio. */
    public static double[] list(String flag, String text) {
        return list(flag, text, Numbers::parse);
    }

    /** The same, with each number read by this parser. */
    public static double[] list(String flag, String text, ToDoubleFunction<String> parser) {
        DoubleArrayList values = new DoubleArrayList();
        for (String item : text.split(",", -1)) {
            Matcher range = RANGE.matcher(item.strip());
            if (item.isBlank()) {
                throw new BadArgument(flag, "the list has an empty item");
            } else if (range.matches()) {
                addRange(flag, range, parser, values);
            } else {
                values.add(named(flag, () -> parser.applyAsDouble(item)).doubleValue());
            }
            if (values.size() > LONGEST_RANGE) {
                throw new BadArgument(flag, "a list holds at most " + LONGEST_RANGE + " values");
            }
        }
        return values.toDoubleArray();
    }

    private static void addRange(String flag, Matcher range, ToDoubleFunction<String> parser, DoubleArrayList values) {
        double first = named(flag, () -> parser.applyAsDouble(range.group(1)));
        double last = named(flag, () -> parser.applyAsDouble(range.group(2)));
        // Without a count the steps are 1, which would be a second in "1h..5h".
        boolean hasUnit =
                Stream.of(range.group(1), range.group(2)).anyMatch(end -> end.contains("/") || Units.isTime(end));
        if (range.group(3) == null && (hasUnit || first != Math.rint(first) || last != Math.rint(last))) {
            throw new BadArgument(flag, "give the range a count, as in " + range.group() + ":20");
        }
        double count = range.group(3) == null ? Math.abs(last - first) + 1 : Double.parseDouble(range.group(3));
        if (count > LONGEST_RANGE || count < (first == last ? 1 : 2)) {
            throw new BadArgument(
                    flag, "a range holds from 2 to " + LONGEST_RANGE + " values, not " + Numbers.text(count));
        }
        boolean inRatio = range.group(4) != null;
        if (inRatio && !(first > 0 && last > 0)) {
            throw new BadArgument(flag, "the ends of a log range must be above 0");
        }
        values.add(first);
        for (int i = 1; i < count - 1; i++) {
            double share = i / (count - 1);
            double value = inRatio
                    ? StrictMath.pow(first, 1 - share) * StrictMath.pow(last, share)
                    : first + (last - first) * share;
            // Rounded, so that a step that is 0.3 on paper is 0.3 in the report.
            values.add(Double.parseDouble(Numbers.text(value, 13)));
        }
        if (count > 1) {
            values.add(last);
        }
    }
}
