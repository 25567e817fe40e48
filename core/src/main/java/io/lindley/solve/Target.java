package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An upper bound on one row of a report.
 *
 * @param row the row; keys may be left out if the others single it out
 * @param bound the largest value that meets the target
 */
public record Target(Row row, double bound) {
    private static final Pattern FORM = Pattern.compile("([a-z_]+)(?:\\{([^{}]*)\\})?<=([^%]+)(%?)");

    /** An exact value may be above its bound by rounding alone, as 0.8 / (1 - 0.8) is above 4. */
    private static final double ROUNDING = 1e-12;

    private static final int ROWS_NAMED = 12;

    /** Refuses a bound that is not a finite number. */
    public Target {
        if (!Double.isFinite(bound)) {
            throw new BadArgument("target", "the bound must be a finite number");
        }
    }

    /** Reads a target such as {@code wait_quantile{p=0.95}<=1} or {@code loss_probability<=0.1%}. */
    public static Target parse(String text) {
        Matcher parts = FORM.matcher(text.strip().replaceAll("\\s*+(<=|[{}=,%])\\s*+", "$1"));
        if (!parts.matches()) {
            throw new BadArgument(
                    "target",
                    "'" + text
                            + "' is not of the form ROW<=VALUE, as in \"sojourn_quantile{p=0.99}<=5\" for a p99 latency of at most 5");
        }
        Row row = Row.of(parts.group(1));
        String keys = Objects.requireNonNullElse(parts.group(2), "");
        for (String key : keys.isEmpty() ? new String[0] : keys.split(",", -1)) {
            String[] pair = key.split("=", -1);
            if (pair.length != 2 || row.at().containsKey(pair[0])) {
                throw new BadArgument("target", "write each key once and with its value, as in {t=10,p=0.95}");
            }
            row = row.at(pair[0], number(pair[1]));
        }
        BigDecimal bound = BigDecimal.valueOf(number(parts.group(3)));
        return new Target(row, (parts.group(4).isEmpty() ? bound : bound.movePointLeft(2)).doubleValue());
    }

    private static double number(String text) {
        try {
            return Numbers.parse(text);
        } catch (IllegalArgumentException bad) {
            throw new BadArgument("target", String.valueOf(bad.getMessage()));
        }
    }

    /** The rows that this target can mean: its own, or else those that only add keys to it. */
    List<Row> matches(Collection<Row> rows) {
        return rows.contains(row)
                ? List.of(row)
                : rows.stream()
                        .filter(other -> other.quantity().equals(row.quantity())
                                && other.at().entrySet().containsAll(row.at().entrySet()))
                        .toList();
    }

    /** This target's row among a report's. It refuses a target that names none, or several. */
    Estimate among(List<Estimate> estimates) {
        List<Row> rows = estimates.stream().map(Estimate::row).toList();
        List<Row> matches = matches(rows);
        if (matches.size() == 1) {
            return estimates.get(rows.indexOf(matches.get(0)));
        }
        if (!matches.isEmpty()) {
            throw new BadArgument("target", row + " can mean any of " + names(matches) + "; give all of its keys");
        }
        List<Row> alike = new Target(Row.of(row.quantity()), bound).matches(rows);
        List<String> quantities = rows.stream().map(Row::quantity).distinct().toList();
        throw new BadArgument(
                "target",
                "this question has no row " + row
                        + (alike.isEmpty()
                                ? Spelling.hintOrList(row.quantity(), quantities)
                                : "; it has " + names(alike)));
    }

    private static String names(List<Row> rows) {
        return rows.stream()
                .limit(ROWS_NAMED)
                .map(Row::toString)
                .collect(Collectors.joining(", ", "", rows.size() > ROWS_NAMED ? " and more" : ""));
    }

    /** The verdict on a value that has no sampling error. An unknown value misses. */
    Verdict judge(double value) {
        return value <= bound + ROUNDING * Math.abs(bound) ? Verdict.MET : Verdict.MISSED;
    }

    /** The verdict on an interval whose two sides are first stretched by this factor. */
    Verdict judge(Interval interval, double stretch) {
        double estimate = interval.estimate();
        if (Double.isInfinite(estimate)) {
            return judge(estimate);
        }
        if (judge(estimate).isMet()) {
            return judge(estimate + stretch * (interval.high() - estimate)).isMet()
                    ? Verdict.MET
                    : Verdict.PROBABLY_MET;
        }
        return estimate - stretch * (estimate - interval.low()) > bound ? Verdict.MISSED : Verdict.PROBABLY_MISSED;
    }

    /** The text that {@link #parse} reads. */
    @Override
    public String toString() {
        return row + "<=" + Numbers.text(bound);
    }
}
