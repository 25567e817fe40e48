package io.lindley.engine;

import io.lindley.base.Cancellation;
import io.lindley.base.errors.Unreliable;
import io.lindley.stats.Interval;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;

/** Where a study writes the exact and asymptotic values of its rows. A formula gives NaN where it has no value. */
public final class Theory {
    /** The standard errors beyond an interval's end at which an exact value contradicts it. */
    private static final double FAR = 4;

    private final Map<Row, Double> exact;
    private final Map<Row, Double> asymptotic;
    private final Map<Row, String> failures;
    private final Queue<Row> order;
    private final UnaryOperator<Row> rename;

    Theory() {
        exact = new ConcurrentHashMap<>();
        asymptotic = new ConcurrentHashMap<>();
        failures = new ConcurrentHashMap<>();
        order = new ConcurrentLinkedQueue<>();
        rename = row -> row;
    }

    /** Writes into another, under other names. */
    Theory(Theory whole, UnaryOperator<Row> rename) {
        exact = whole.exact;
        asymptotic = whole.asymptotic;
        failures = whole.failures;
        order = whole.order;
        this.rename = rename;
    }

    /** Sets a row's exact value. If the formula throws, the value is absent and a warning says why. */
    public void exact(Row row, DoubleSupplier formula) {
        evaluate(rename.apply(row), formula, exact, "no exact value: ");
    }

    /** Sets a row's approximation from a limit theorem. */
    public void asymptotic(Row row, DoubleSupplier formula) {
        evaluate(rename.apply(row), formula, asymptotic, "no asymptotic value: ");
    }

    private void evaluate(Row row, DoubleSupplier formula, Map<Row, Double> values, String absent) {
        Cancellation.check();
        order.add(row);
        try {
            values.put(row, formula.getAsDouble());
        } catch (CancellationException unwanted) {
            throw unwanted;
        } catch (RuntimeException failure) {
            // A formula that fails must not lose the simulation beside it.
            failures.putIfAbsent(
                    row, absent + (failure instanceof Unreliable ? failure.getMessage() : failure.toString()));
        }
    }

    private boolean hasValue(Row row) {
        return !exact.getOrDefault(row, Double.NaN).isNaN()
                || !asymptotic.getOrDefault(row, Double.NaN).isNaN();
    }

    /** The exact values that are known. */
    Map<Row, Double> exactValues() {
        Map<Row, Double> values = new LinkedHashMap<>();
        order.forEach(row -> values.put(row, exact.getOrDefault(row, Double.NaN)));
        values.values().removeIf(value -> value.isNaN());
        return values;
    }

    /** Gives the findings the rows that have a value, without estimates. */
    void addRows(Findings findings) {
        order.stream().filter(this::hasValue).forEach(row -> findings.add(row, Interval.UNKNOWN));
    }

    /** Names the rows that the study wrote and that have no exact value. */
    void warnOfInexactRows(Findings findings) {
        for (Row row : order.stream().distinct().toList()) {
            if (exact.getOrDefault(row, Double.NaN).isNaN() && !(hasValue(row) && failures.containsKey(row))) {
                findings.warn(row, failures.getOrDefault(row, "no exact value is known, and nothing was simulated"));
            }
        }
        if (order.isEmpty()) {
            findings.warn("no exact value is known for this question, and nothing was simulated");
        }
    }

    /** Whether the value is further outside the interval than chance explains. */
    private static boolean contradicts(double value, Interval interval, double confidence) {
        double critical = Interval.student(0, 1, Double.MAX_VALUE, confidence).high();
        double margin =
                FAR * (interval.high() - interval.low()) / (2 * critical) + 1e-5 * Math.abs(interval.estimate());
        return value < interval.low() - margin || value > interval.high() + margin;
    }

    /** Sets the values beside a row of the findings, and adds to those the reason for any that is absent. */
    Estimate beside(Row row, Interval interval, Findings findings) {
        String failure = failures.get(row);
        if (failure != null) {
            findings.warn(row, failure);
        }
        if (contradicts(exact.getOrDefault(row, Double.NaN), interval, findings.confidence())) {
            findings.warn(row, "the exact value lies far outside the interval, so do not trust this estimate");
        }
        return new Estimate(
                row, interval, exact.getOrDefault(row, Double.NaN), asymptotic.getOrDefault(row, Double.NaN));
    }
}
