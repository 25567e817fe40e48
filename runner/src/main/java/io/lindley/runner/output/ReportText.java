package io.lindley.runner.output;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A report for people: the model, the run, and each number with only the digits that mean something. */
public final class ReportText {
    private static final int EXACT_DIGITS = 6;

    private ReportText() {}

    public static Table table(Report report) {
        return table(report, report.estimates());
    }

    /** The table of some of a report's estimates. */
    static Table table(Report report, List<Estimate> estimates) {
        boolean rare = List.of("rare", "ruin").contains(report.study().name());
        ClassNames classes = ClassNames.of(report.study());
        List<List<String>> rows = new ArrayList<>();
        for (Estimate estimate : estimates) {
            StringJoiner at = new StringJoiner(" ");
            Row row = classes.shown(estimate.row());
            row.names().forEach((key, name) -> at.add(key + "=" + name));
            row.at().forEach((key, value) -> at.add(key + "=" + Numbers.text(value, 8)));
            List<String> cells = new ArrayList<>(List.of(estimate.row().quantity(), at.toString()));
            cells.addAll(numbers(estimate, rare));
            cells.addAll(difference(report.difference(estimate.row()).orElse(Interval.UNKNOWN)));
            rows.add(cells);
        }
        List<String> header = new ArrayList<>(List.of("quantity", "at"));
        header.addAll(numberColumns(report.confidence()));
        header.addAll(List.of("difference", "its interval"));
        return new Table(header, rows).withoutEmptyColumns();
    }

    private static List<String> difference(Interval interval) {
        double halfWidth = (interval.high() - interval.low()) / 2;
        String sign = interval.estimate() > 0 ? "+" : interval.estimate() == Double.NEGATIVE_INFINITY ? "-" : "";
        return List.of(
                sign + within(interval.estimate(), halfWidth, RoundingMode.HALF_EVEN), range(interval, halfWidth));
    }

    /** The names of the cells that {@link #numbers} gives. */
    public static List<String> numberColumns(double confidence) {
        return List.of(
                "estimate", Numbers.text(100 * confidence, 8) + "% interval", "rel. error", "exact", "asymptotic");
    }

    public static List<String> numbers(Estimate estimate, boolean withRelativeError) {
        Interval interval = estimate.interval();
        double halfWidth = (interval.high() - interval.low()) / 2;
        int exactDigits = Math.max(EXACT_DIGITS, halfWidth > 0 ? Math.min(9, digits(estimate.exact(), halfWidth)) : 0);
        return List.of(
                within(interval.estimate(), halfWidth, RoundingMode.HALF_EVEN),
                range(interval, halfWidth),
                withRelativeError && Double.isFinite(interval.relativeError())
                        ? Numbers.text(100 * interval.relativeError(), 2) + "%"
                        : "",
                rounded(estimate.exact(), exactDigits),
                rounded(estimate.asymptotic(), 4));
    }

    private static String range(Interval interval, double halfWidth) {
        if (!interval.isBounded()) {
            return Double.isFinite(interval.estimate()) ? "none" : "";
        }
        return halfWidth == 0
                ? "certain"
                : "[" + within(interval.low(), halfWidth, RoundingMode.FLOOR) + ", "
                        + within(interval.high(), halfWidth, RoundingMode.CEILING) + "]";
    }

    private static int digits(double value, double halfWidth) {
        return (int) (Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(halfWidth))) + 2;
    }

    /** The value down to the second digit of the half-width. */
    static String within(double value, double halfWidth, RoundingMode mode) {
        if (!Double.isFinite(value) || value == 0 || !(halfWidth > 0 && Double.isFinite(halfWidth))) {
            return rounded(value, halfWidth == 0 ? 9 : 4);
        }
        BigDecimal cut =
                new BigDecimal(value).round(new MathContext(Math.max(1, Math.min(15, digits(value, halfWidth))), mode));
        int exponent = cut.precision() - cut.scale() - 1;
        return exponent >= -4 && exponent < 7
                ? cut.toPlainString()
                : cut.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    static String rounded(double value, int digits) {
        return Double.isNaN(value) ? "" : Double.isInfinite(value) ? "infinite" : Numbers.text(value, digits);
    }
}
