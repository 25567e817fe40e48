package io.lindley.engine;

import io.lindley.base.errors.Unreliable;
import io.lindley.stats.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleSupplier;

/** Where a study writes the exact and asymptotic values of its rows. A formula gives NaN where it has no value. */
public final class Theory {
    private final Map<Row, Double> exact = new ConcurrentHashMap<>();
    private final Map<Row, Double> asymptotic = new ConcurrentHashMap<>();
    private final Map<Row, String> failures = new ConcurrentHashMap<>();
    private final Queue<Row> order = new ConcurrentLinkedQueue<>();
    private volatile boolean abandoned;

    Theory() {}

    /** Sets a row's exact value. If the formula throws, the value is absent and a warning says why. */
    public void exact(Row row, DoubleSupplier formula) {
        evaluate(row, formula, exact, "no exact value: ");
    }

    /** Sets a row's approximation from a limit theorem. */
    public void asymptotic(Row row, DoubleSupplier formula) {
        evaluate(row, formula, asymptotic, "no asymptotic value: ");
    }

    private void evaluate(Row row, DoubleSupplier formula, Map<Row, Double> values, String absent) {
        if (abandoned) {
            throw new CancellationException();
        }
        order.add(row);
        try {
            values.put(row, formula.getAsDouble());
        } catch (RuntimeException failure) {
            // A formula that fails must not lose the simulation beside it.
            failures.putIfAbsent(
                    row, absent + (failure instanceof Unreliable ? failure.getMessage() : failure.toString()));
        }
    }

    /** The rows that have an exact or an asymptotic value, in the order in which they were written. */
    List<Row> rows() {
        return order.stream()
                .distinct()
                .filter(row -> !exact.getOrDefault(row, Double.NaN).isNaN()
                        || !asymptotic.getOrDefault(row, Double.NaN).isNaN())
                .toList();
    }

    /** The exact values that are known. */
    Map<Row, Double> exactValues() {
        Map<Row, Double> values = new LinkedHashMap<>();
        order.forEach(row -> values.put(row, exact.getOrDefault(row, Double.NaN)));
        values.values().removeIf(value -> value.isNaN());
        return values;
    }

    void abandon() {
        abandoned = true;
    }

    /** Sets the values beside a row of the findings, and adds to those the reason for any that is absent. */
    Estimate beside(Row row, Interval interval, Findings findings) {
        String failure = failures.get(row);
        if (failure != null) {
            findings.warn(row, failure);
        }
        return new Estimate(
                row, interval, exact.getOrDefault(row, Double.NaN), asymptotic.getOrDefault(row, Double.NaN));
    }
}
