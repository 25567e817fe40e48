package io.lindley.runner.spans;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Stationary;
import java.util.List;

/**
 * A source's model, with the median and the p99 that simulating it gives.
 *
 * <p>A network's draws are independent, but in a real system the spans of one request tend to be slow together. Where
 * that makes the model miss the traces, quick and slow requests are fitted apart, and a choice picks among them.
 */
record CheckedFit(SourceFit fit, double median, double p99) {
    /** The shares of the requests, quickest first, at which they may be cut into bands. The simplest comes first. */
    private static final List<List<Double>> CUTS = List.of(List.of(0.5), List.of(0.5, 0.9), List.of(0.3, 0.6, 0.9));

    private static final int FEWEST_FOR_BANDS = 300;

    /** How far a quantile may lie outside the traces' own 95% interval for it. */
    private static final double TOLERANCE = 0.03;

    static CheckedFit of(TracedSource source, Timing timing, FileNames names, Engine engine, long requests) {
        CheckedFit best = simulated(SourceFit.of(source, List.of(), timing, names), engine, requests);
        for (List<Double> cuts : CUTS) {
            if (best.agrees() || source.roots().size() < FEWEST_FOR_BANDS) {
                break;
            }
            CheckedFit banded = simulated(SourceFit.of(source, cuts, timing, names), engine, requests);
            best = banded.miss() < best.miss() ? banded : best;
        }
        return best;
    }

    /** With unlimited servers the rate changes no latency, so a low one is taken, at which a run settles at once. */
    private static CheckedFit simulated(SourceFit fit, Engine engine, long requests) {
        double seconds = fit.stations().values().stream()
                .mapToDouble(SourceFit.AtStation::seconds)
                .sum();
        double rate = 0.1 / Math.max(1e-9, seconds / fit.source().roots().size());
        Report report = engine.run(
                NetworkStationary.of(fit.network(rate))
                        .only(Stationary.Quantity.SOJOURN)
                        .moments(1)
                        .quantiles(0.5, 0.99),
                Budget.replications(requests / BatchMeans.ARRIVALS_A_REPLICATION));
        Row quantile = Row.of("sojourn_quantile");
        return new CheckedFit(
                fit,
                report.estimate(quantile.at("p", 0.5)).value(),
                report.estimate(quantile.at("p", 0.99)).value());
    }

    /** Whether the model is as near to the traces as their number lets one tell. */
    boolean agrees() {
        return !(miss() > TOLERANCE);
    }

    private double miss() {
        return Math.max(miss(0.5, median), miss(0.99, p99));
    }

    /** The share of a model's quantile by which it lies outside the interval that the traces' order statistics give. */
    private double miss(double p, double value) {
        TracedSource source = fit.source();
        double margin = 2 * Math.sqrt(p * (1 - p) / source.roots().size());
        double low = p - margin <= 0 ? 0 : source.quantile(p - margin);
        double high = p + margin >= 1 ? Double.POSITIVE_INFINITY : source.quantile(p + margin);
        return Math.max(0, Math.max(low - value, value - high)) / value;
    }
}
