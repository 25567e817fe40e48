package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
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
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of flags. Each method takes the flag's name without its dashes, for its refusals. */
public final class Values {
    private static final int LONGEST_RANGE = 1000;
    private static final Pattern RANGE = Pattern.compile("([^:]+?)\\.\\.([^:]+)(?::(\\d{1,18})(log)?)?");
    private static final Pattern UNLIMITED = Pattern.compile("(?i)\\s*inf(inity|inite)?\\s*");
    private static final Pattern DURATION = Pattern.compile("(.+?)\\s*(ms|s|m|min|h|d)?");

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

    /** One {@link #share}, or a range of them, as in {@code 50%..90%:5}. */
    public static double[] shares(String flag, String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return new double[] {share(flag, text)};
        }
        return list(
                flag,
                Numbers.text(share(flag, range.group(1))) + ".." + Numbers.text(share(flag, range.group(2)))
                        + text.substring(range.end(2)));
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
        String share = text.strip();
        if (!share.endsWith("%")) {
            return number(flag, share);
        }
        return BigDecimal.valueOf(number(flag, share.substring(0, share.length() - 1)))
                .movePointLeft(2)
                .doubleValue();
    }

    /** {@code 500ms}, {@code 30s}, {@code 5m}, {@code 2h} or {@code 1d}; a bare number is seconds. */
    public static Duration duration(String flag, String text) {
        Matcher parts = DURATION.matcher(text.strip());
        if (!parts.matches() || !parts.group(1).matches("[-+.\\deE]+")) {
            throw new BadArgument(flag, "'" + text + "' is not a time such as 500ms, 30s, 5m, 2h or 1d");
        }
        double unit = switch (Objects.requireNonNullElse(parts.group(2), "s")) {
            case "ms" -> 1e-3;
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 1;
        };
        return Duration.ofNanos((long) (number(flag, parts.group(1)) * unit * 1e9));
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
        DoubleArrayList values = new DoubleArrayList();
        for (String item : text.split(",", -1)) {
            Matcher range = RANGE.matcher(item.strip());
            if (item.isBlank()) {
                throw new BadArgument(flag, "the list has an empty item");
            } else if (range.matches()) {
                addRange(flag, range, values);
            } else {
                values.add(number(flag, item));
            }
            if (values.size() > LONGEST_RANGE) {
                throw new BadArgument(flag, "a list holds at most " + LONGEST_RANGE + " values");
            }
        }
        return values.toDoubleArray();
    }

    private static void addRange(String flag, Matcher range, DoubleArrayList values) {
        double first = number(flag, range.group(1));
        double last = number(flag, range.group(2));
        if (range.group(3) == null && (first != Math.rint(first) || last != Math.rint(last))) {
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
