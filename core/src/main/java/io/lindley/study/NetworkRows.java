package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.PercentileSums;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.study.Stationary.Quantity;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The rows of a network's steady state or of one window, each as a ratio of a group's totals. The requests' come first. */
final class NetworkRows {
    private static final String NO_SUCCESS = "no such request succeeded";
    private static final String NO_VISIT = "no visit arrived";

    final NetworkTotals totals;

    /** The formulas are a function from a row to its exact value. */
    final Rows<ToDoubleFunction<Row>> rows;

    private final NetworkRequest request;

    /** Null in the steady state. */
    private final @Nullable TimeWindow window;

    private final Network network;
    private final NetworkTails tails;
    private final NetworkStays<ToDoubleFunction<Row>> stays;
    private final boolean mayFail;

    /** By source, the stations that its requests can reach. */
    private final List<BitSet> reached;

    /** Of the steady state. */
    NetworkRows(NetworkRequest request, NetworkTails tails) {
        this(request, tails, Rows.ofSteadyState(false), null);
    }

    NetworkRows(
            NetworkRequest request, NetworkTails tails, Rows<ToDoubleFunction<Row>> rows, @Nullable TimeWindow window) {
        this.request = request;
        this.rows = rows;
        this.window = window;
        this.tails = tails;
        network = request.network();
        mayFail = network.mayFail();
        totals = new NetworkTotals(
                network, request.moments(), request.maxN(), request.levels(), request.quantiles().length > 0);
        reached = network.sources().stream().map(network::stationsOf).toList();
        stays = new NetworkStays<>(rows, totals, network, reached, window == null);
        Each.between(0, totals.requests.length - 1, this::requests);
        Each.between(0, totals.stations.length - 1, this::station);
        NetworkTotals.OfRequests all = totals.requests[0];
        if (window == null) {
            rows.flowBalance(
                    "the number of requests under way",
                    () -> totals.begun,
                    () -> all.sojourns.count() + all.failed,
                    () -> totals.time);
        }
    }

    private Row row(String quantity) {
        return window == null ? Row.of(quantity) : window.row(quantity);
    }

    /** The row for the source with this number, from 1; with 0, the row itself. */
    private Row of(Row row, int kind) {
        return kind == 0
                ? row
                : row.at("source", network.sources().get(kind - 1).name());
    }

    private RowSpec<ToDoubleFunction<Row>> mean(Row row, DoubleSupplier sum, DoubleSupplier weight) {
        return rows.mean(row, sum, weight).exact(theory -> theory.applyAsDouble(row));
    }

    private RowSpec<ToDoubleFunction<Row>> share(Row row, DoubleSupplier part, DoubleSupplier whole) {
        return rows.share(row, part, whole).exact(theory -> theory.applyAsDouble(row));
    }

    private void requests(int kind) {
        NetworkTotals.OfRequests own = totals.requests[kind];
        if (request.asks(Quantity.SOJOURN)) {
            sojourns(own.sojourns, kind);
        }
        if (request.asks(Quantity.FLOW) || (request.asks(Quantity.SOJOURN) && mayFail)) {
            DoubleSupplier ended = () -> own.failed + own.sojourns.count();
            RowSpec<ToDoubleFunction<Row>> failures = share(
                            of(row("failure_probability"), kind), () -> own.failed, ended)
                    .unknownBecause("no such request ended")
                    .certainIf(!mayFail);
            if (kind == 0 && mayFail) {
                stays.flow(failures, -1, () -> own.failed, ended);
            }
        }
        if (request.asks(Quantity.FLOW)) {
            RowSpec<ToDoubleFunction<Row>> throughput = mean(
                            of(row("throughput"), kind), () -> own.successes, () -> totals.time)
                    .finite(tails.throughput());
            if (kind == 0) {
                stays.flow(throughput, 1, () -> own.successes, () -> totals.time);
            }
        }
    }

    private void sojourns(Sample sample, int kind) {
        List<SourceModel> sources =
                kind == 0 ? network.sources() : network.sources().subList(kind - 1, kind);
        Each.upTo(
                request.moments(),
                k -> stays.sojourn(
                        mean(of(row("sojourn_moment"), kind).at("k", k), () -> sample.powers[k], sample::count)
                                .ofOrder(k)
                                .finite(tails.requests(sources, k))
                                .unknownBecause(NO_SUCCESS),
                        kind,
                        k));
        Each.of(
                request.levels(),
                (x, i) -> stays.censor(
                                share(of(row("sojourn_tail"), kind).at("x", x), () -> sample.above[i], sample::count),
                                kind)
                        .unknownBecause(NO_SUCCESS));
        if (sample.percentiles != null) {
            PercentileSums sums = rows.percentiles(
                    sample.percentiles, network.laws().anyMatch(law -> !law.isContinuous() && law.mean() > 0));
            Distribution least = LeastSojourn.atomOf(network, sources);
            for (double p : request.quantiles()) {
                Row row = of(row("sojourn_quantile"), kind).at("p", p);
                stays.censor(rows.quantile(row, sums, p), kind)
                        .atLeast(least)
                        .exact(theory -> theory.applyAsDouble(row))
                        .unknownBecause(NO_SUCCESS);
            }
        }
    }

    private void station(int index) {
        StationModel model = network.stations().get(index);
        NetworkTotals.OfStation own = totals.stations[index];
        Function<String, Row> named = quantity -> row(quantity).at("station", model.name());
        boolean visited = reached.stream().anyMatch(stations -> stations.get(index));
        for (int kind = 0; kind < own.visits.length; kind++) {
            int number = kind;
            visits(
                    index,
                    kind,
                    named.andThen(plain -> of(plain, number)),
                    kind == 0 ? visited : reached.get(kind - 1).get(index));
        }
        Facility facility = model.facility();
        if (request.asks(Quantity.FLOW) && facility.servers() < QueueModel.UNLIMITED) {
            utilisation(named.apply("utilisation"), facility, own)
                    .finite(visited ? tails.utilisation(index) : Finiteness.FINITE_VARIANCE)
                    .certainIf(!visited);
        }
        if (request.asks(Quantity.FLOW) && visited) {
            RowSpec<ToDoubleFunction<Row>> losses = share(
                            named.apply("loss_probability"), () -> own.flow.lost, () -> own.arrivals)
                    .unknownBecause(NO_VISIT)
                    .certainIf(!facility.isBounded());
            stays.flowAt(index, losses, -1, () -> own.flow.lost, () -> own.arrivals);
            share(
                            named.apply("abandon_probability"),
                            () -> window == null ? own.flow.abandoned : own.gaveUp,
                            () -> own.arrivals)
                    .unknownBecause(NO_VISIT)
                    .certainIf(!model.abandons());
            Each.of(
                    request.levels(),
                    (x, i) -> share(
                                    named.apply("service_level").at("x", x),
                                    () -> own.begunWithin[i],
                                    () -> own.exits + own.flow.lost)
                            .unknownBecause(NO_VISIT)
                            .certainIf(!facility.mayKeepWaiting() && !facility.isBounded()));
        }
        if (window == null && !facility.isBounded()) {
            rows.flowBalance("the queue at " + model.name(), () -> own.growth, () -> 0, () -> totals.time);
        }
    }

    private RowSpec<ToDoubleFunction<Row>> utilisation(Row row, Facility facility, NetworkTotals.OfStation own) {
        return window == null
                ? TimeWindow.utilisationOf(
                                rows,
                                row,
                                facility,
                                () -> own.flow.serverTime / facility.meanServers(),
                                () -> totals.time)
                        .exact(theory -> theory.applyAsDouble(row))
                : window.utilisation(rows, row, facility, () -> own.flow.serverTime, () -> totals.time);
    }

    private void visits(int station, int kind, Function<String, Row> named, boolean visited) {
        NetworkTotals.OfVisits own = totals.stations[station].visits[kind];
        if (request.asks(Quantity.QUEUE)) {
            Each.upTo(
                    request.moments(),
                    k -> mean(named.apply("queue_moment").at("k", k), () -> own.queuePowers[k], () -> totals.time)
                            .ofOrder(k)
                            .finite(
                                    visited
                                            ? tails.queue(station, k)
                                                    .and(
                                                            window == null
                                                                    ? tails.throughput()
                                                                    : Finiteness.FINITE_VARIANCE)
                                            : Finiteness.FINITE_VARIANCE)
                            .certainIf(!visited));
            Facility facility = network.stations().get(station).facility();
            double room = (double) facility.capacity() * facility.copies();
            Each.between(
                    0,
                    request.maxN(),
                    n -> share(named.apply("queue_pmf").at("n", n), () -> own.timeWith[n], () -> totals.time)
                            .certainIf(!visited || n > room));
        }
        if (request.asks(Quantity.FLOW)) {
            RowSpec<ToDoubleFunction<Row>> throughput = mean(
                            named.apply("throughput"), () -> own.services, () -> totals.time)
                    .finite(tails.throughput())
                    .certainIf(!visited);
            if (kind == 0) {
                stays.flowAt(station, throughput, 1, () -> own.services, () -> totals.time);
            }
        }
        for (int order = 1; request.asks(Quantity.SOJOURN) && visited && order <= request.moments(); order++) {
            int k = order;
            stays.stay(
                    mean(named.apply("sojourn_moment").at("k", k), () -> own.stayPowers[k], () -> own.stayPowers[0])
                            .ofOrder(k)
                            .finite(tails.stay(station, k))
                            .unknownBecause("no such visit was served"),
                    station,
                    kind,
                    k);
        }
    }
}
