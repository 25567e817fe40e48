package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A bound on a row of a report. A target that leaves out {@code t}, or {@code from} and {@code to}, must hold at each time
 * or in each window.
 *
 * @param row the row; keys other than a source or a station may be left out if the rest single it out
 * @param bound the last value that meets the target
 * @param atLeast whether the bound is a lower one
 */
public record Target(Row row, double bound, boolean atLeast) {
    private static final Pattern FORM = Pattern.compile("([a-z_]+)(?:\\{([^{}]*)\\})?([<>])=(.+)");

    /** The keys that say when. */
    private static final Set<String> TIME_KEYS = Set.of("t", "from", "to");

    /** The keys whose values are names. */
    private static final Set<String> NAME_KEYS = Set.of("source", "station");

    /** A class is given by its name, or by its number from 1. */
    private static final String CLASS = "class";

    private static final Pattern CLASS_NUMBER = Pattern.compile("[1-9]\\d{0,8}(\\.0*)?");

    /** An exact value may be past its bound by rounding alone, as 0.8 / (1 - 0.8) is above 4. */
    private static final double ROUNDING = 1e-12;

    private static final int ROWS_NAMED = 12;

    /** Refuses a bound that is not a finite number. */
    public Target {
        if (!Double.isFinite(bound)) {
            throw new BadArgument("target", "the bound must be a finite number");
        }
    }

    /** An upper bound. */
    public Target(Row row, double bound) {
        this(row, bound, false);
    }

    /** Reads a target such as {@code wait_quantile{p=0.95}<=20ms} or {@code throughput>=300/h}. A share may be a percentage, and a class may be given by its name. */
    public static Target parse(String text) {
        Matcher parts = FORM.matcher(text.strip().replaceAll("\\s*+([<>]=|[{}=,])\\s*+", "$1"));
        if (!parts.matches()) {
            throw new BadArgument(
                    "target",
                    "'" + text
                            + "' is not of the form ROW<=VALUE or ROW>=VALUE, as in \"sojourn_quantile{p=0.99}<=5\" for a p99 latency of at most 5");
        }
        Row row = Row.of(parts.group(1));
        String keys = Objects.requireNonNullElse(parts.group(2), "");
        for (String key : keys.isEmpty() ? new String[0] : keys.split(",", -1)) {
            String[] pair = Units.isPercentile(key) ? new String[] {"p", key} : key.split("=", -1);
            if (pair.length != 2 || row.at().containsKey(pair[0]) || row.names().containsKey(pair[0])) {
                throw new BadArgument("target", "write each key once and with its value, as in {t=10,p=0.95}");
            }
            row = NAME_KEYS.contains(pair[0])
                            || (pair[0].equals(CLASS)
                                    && !CLASS_NUMBER.matcher(pair[1]).matches())
                    ? row.at(pair[0], pair[1])
                    : row.at(pair[0], number(pair[1], pair[0].equals("p") ? Units::percentile : Units::any));
        }
        return new Target(
                row, number(parts.group(4), Units::any), parts.group(3).equals(">"));
    }

    private static double number(String text, ToDoubleFunction<String> parser) {
        try {
            return parser.applyAsDouble(text);
        } catch (IllegalArgumentException bad) {
            throw new BadArgument("target", String.valueOf(bad.getMessage()));
        }
    }

    /** The same bound on another row. */
    @Internal
    public Target on(Row other) {
        return new Target(other, bound, atLeast);
    }

    /**
     * This target with its class by number, as reports have it. A number beyond the last class is taken for a name, as the
     * status 404 of a log is.
     *
     * @param classes the names of the classes, in order; they are asked for only if the target has a class
     */
    @Internal
    public Target withClassNumber(Supplier<List<String>> classes) {
        String given = row.names().get(CLASS);
        Double number = row.at().get(CLASS);
        if (given == null && number == null) {
            return this;
        }
        List<String> names = classes.get();
        String name = number == null ? Objects.requireNonNull(given) : Numbers.text(number);
        if (number != null && (number <= names.size() || !names.contains(name))) {
            return this;
        }
        if (!names.contains(name)) {
            throw new BadArgument(
                    "target",
                    "there is no class '" + name + "'"
                            + (names.isEmpty()
                                    ? ", since the model has no classes"
                                    : Spelling.hintOrList(name, names)));
        }
        Row numbered = new Row(row.quantity(), new LinkedHashMap<>(row.at()));
        return on(numbered.at(CLASS, names.indexOf(name) + 1));
    }

    /** The rows that this target can mean: its own, or else those that only add keys to it. */
    List<Row> matches(Collection<Row> rows) {
        if (rows.contains(row)) {
            return List.of(row);
        }
        List<Row> longer = rows.stream()
                .filter(other -> other.quantity().equals(row.quantity())
                        && other.names().equals(row.names())
                        && other.at().entrySet().containsAll(row.at().entrySet()))
                .toList();
        List<Row> atEachTime = longer.stream().filter(this::addsOnlyTimes).toList();
        return atEachTime.isEmpty() ? longer : atEachTime;
    }

    private boolean addsOnlyTimes(Row other) {
        return other.at().keySet().stream().allMatch(key -> row.at().containsKey(key) || TIME_KEYS.contains(key));
    }

    /** Whether the other row has a time that this target leaves out, so that the target holds at the other times too. */
    boolean leavesOutTimeOf(Row other) {
        return other.at().keySet().stream()
                .anyMatch(key -> TIME_KEYS.contains(key) && !row.at().containsKey(key));
    }

    /** The rows of a report that must meet this target. It refuses a target that names none, or several that differ in more than time. */
    List<Estimate> among(List<Estimate> estimates) {
        List<Row> rows = estimates.stream().map(Estimate::row).toList();
        List<Row> matches = matches(rows);
        if (differOnlyInTime(matches)) {
            Set<Row> wanted = Set.copyOf(matches);
            return estimates.stream()
                    .filter(each -> wanted.contains(each.row()))
                    .toList();
        }
        if (!matches.isEmpty()) {
            throw new BadArgument("target", row + " can mean any of " + names(matches) + "; give all of its keys");
        }
        List<Row> alike = rows.stream()
                .filter(other -> other.quantity().equals(row.quantity()))
                .toList();
        List<String> quantities = rows.stream().map(Row::quantity).distinct().toList();
        throw new BadArgument(
                "target",
                "this question has no row " + row
                        + (alike.isEmpty()
                                ? Spelling.hintOrList(row.quantity(), quantities)
                                : "; it has " + names(alike)));
    }

    /** Whether there are rows, and they are all alike but for their times. */
    static boolean differOnlyInTime(List<Row> rows) {
        return rows.stream()
                        .map(row -> row.at().entrySet().stream()
                                .filter(key -> !TIME_KEYS.contains(key.getKey()))
                                .collect(Collectors.toSet()))
                        .distinct()
                        .count()
                == 1;
    }

    private static String names(List<Row> rows) {
        return rows.stream()
                .limit(ROWS_NAMED)
                .map(Row::toString)
                .collect(Collectors.joining(", ", "", rows.size() > ROWS_NAMED ? " and more" : ""));
    }

    /** How far a value is on the wrong side of the bound. It is negative on the right side. */
    double excess(double value) {
        return atLeast ? bound - value : value - bound;
    }

    /** The verdict on a value that has no sampling error. An unknown value misses. */
    Verdict judge(double value) {
        return excess(value) <= ROUNDING * Math.abs(bound) ? Verdict.MET : Verdict.MISSED;
    }

    /** The verdict on an interval, which is stretched by one factor to confirm that the target is met, and by another that it is missed. */
    Verdict judge(Interval interval, double toMeet, double toMiss) {
        double estimate = interval.estimate();
        if (Double.isInfinite(estimate)) {
            return judge(estimate);
        }
        double worst = atLeast ? interval.low() : interval.high();
        double best = atLeast ? interval.high() : interval.low();
        if (judge(estimate).isMet()) {
            return judge(estimate + toMeet * (worst - estimate)).isMet() ? Verdict.MET : Verdict.PROBABLY_MET;
        }
        return excess(estimate + toMiss * (best - estimate)) > 0 ? Verdict.MISSED : Verdict.PROBABLY_MISSED;
    }

    /** The text that {@link #parse} reads. */
    @Override
    public String toString() {
        return row + (atLeast ? ">=" : "<=") + Numbers.text(bound);
    }
}
