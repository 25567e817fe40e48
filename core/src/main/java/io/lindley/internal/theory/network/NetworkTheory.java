package io.lindley.internal.theory.network;

import io.lindley.engine.Row;
import io.lindley.internal.gate.ProductForm;
import io.lindley.internal.theory.service.Cached;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import java.util.List;
import java.util.Optional;

/** Exact values of a network in its steady state. Every row is NaN unless the network passes {@link ProductForm}. */
public final class NetworkTheory {
    private final Network network;
    private final List<String> sources;
    private final Cached<Optional<ProductSteadyState>> steady;

    /** The network must be valid. Nothing is computed until a row is asked for. */
    public NetworkTheory(Network network) {
        this.network = network;
        sources = network.sources().stream().map(SourceModel::name).toList();
        steady = new Cached<>(() -> ProductForm.of(network).flatMap(ProductSteadyState::of));
    }

    /**
     * The value of a row of the steady state, or NaN if none is known.
     *
     * @throws io.lindley.base.errors.Unreliable if there is a formula, but six digits are out of its reach
     */
    public double exact(Row row) {
        String sourceName = row.names().get("source");
        String stationName = row.names().get("station");
        int source = sourceName == null ? NumberAtStation.ALL : sources.indexOf(sourceName);
        int station = stationName == null ? 0 : network.indexOf(stationName);
        if (station < 0 || (sourceName != null && source < 0)) {
            return Double.NaN;
        }
        return steady.get()
                .map(state ->
                        stationName == null ? ofRequests(state, row, source) : ofStation(state, row, station, source))
                .orElse(Double.NaN);
    }

    private static double key(Row row, String key) {
        return row.at().getOrDefault(key, Double.NaN);
    }

    private static double ofRequests(ProductSteadyState state, Row row, int source) {
        return switch (row.quantity()) {
            case "throughput" -> state.throughput(source);
            case "failure_probability" -> state.failureProbability(source);
            case "sojourn_moment" -> state.sojourn(source).moment((int) key(row, "k"));
            case "sojourn_tail" -> state.sojourn(source).tail(key(row, "x"));
            case "sojourn_quantile" -> state.sojourn(source).level(1 - key(row, "p"), 1);
            default -> Double.NaN;
        };
    }

    private static double ofStation(ProductSteadyState state, Row row, int station, int source) {
        return switch (row.quantity()) {
            case "queue_moment" -> state.queueMoment(station, source, (int) key(row, "k"));
            case "queue_pmf" -> state.queuePmf(station, source, (int) key(row, "n"));
            case "sojourn_moment" -> state.stayMoment(station, source, (int) key(row, "k"));
            case "throughput" -> state.throughput(station, source);
            case "utilisation" -> state.utilisation(station);
            case "loss_probability", "abandon_probability" -> 0;
            default -> Double.NaN;
        };
    }
}
