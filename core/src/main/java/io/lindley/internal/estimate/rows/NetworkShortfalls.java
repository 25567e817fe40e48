package io.lindley.internal.estimate.rows;

import io.lindley.engine.Row;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Gives each row of a network's steady state its part of what {@link UnmetSteps} finds. */
final class NetworkShortfalls implements Shortfall.Rule {
    private static final double NO_LEVEL = Double.POSITIVE_INFINITY;

    private final Network network;
    private final UnmetSteps unmet;

    /** The share of the users that is held up, and so by Little's law of any throughput that is lost; null unless all are closed. */
    private final @Nullable Shortfall heldUsers;

    /** Those of the last row, and the station and source that it names. Such rows come together. */
    private UnmetSteps.@Nullable Customers customers;

    private Map<String, String> names = Map.of();

    NetworkShortfalls(Network network, UnmetSteps unmet) {
        this.network = network;
        this.unmet = unmet;
        heldUsers = network.sources().stream().allMatch(source -> source.users() > 0)
                ? unmet.requests(source -> true).present(1).times(1 / Spells.sum(network.sources(), SourceModel::users))
                : null;
    }

    @Override
    public Shortfall of(Row row, double estimate) {
        String source = row.names().get("source");
        String station = row.names().get("station");
        int index = station == null ? -1 : network.indexOf(station);
        IntPredicate sources =
                i -> source == null || network.sources().get(i).name().equals(source);
        if (customers == null || !names.equals(row.names())) {
            names = row.names();
            customers = index < 0 ? unmet.requests(sources) : unmet.visits(index, sources);
        }
        UnmetSteps.Customers own = customers;
        return switch (row.quantity()) {
            case "sojourn_moment" -> own.sojourn((int) key(row, "k"));
            case "sojourn_tail" -> own.tail(key(row, "x")).times(1 - estimate);
            case "sojourn_quantile" -> own.tail(estimate).times(key(row, "p"));
            case "queue_moment" -> own.present((int) key(row, "k"));
            case "queue_pmf" -> own.present(0).times(-estimate);
            case "failure_probability", "loss_probability", "abandon_probability" ->
                own.failures(NO_LEVEL).times(1 - estimate);
            case "service_level" -> own.failures(key(row, "x")).times(-estimate);
            case "utilisation" ->
                own.busy().times(1 / network.stations().get(index).facility().meanServers());
            case "throughput" -> (heldUsers == null ? own.failures(NO_LEVEL) : heldUsers).times(-estimate);
            default -> Shortfall.NONE;
        };
    }

    private static double key(Row row, String key) {
        return row.at().getOrDefault(key, Double.NaN);
    }
}
