package io.lindley.study;

import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.Imbalance;
import io.lindley.internal.estimate.rows.PercentileSums;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.study.Stationary.Quantity;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of {@link NetworkStationary}, each as a ratio of a batch's totals. The requests' rows come first. */
final class NetworkRows {
    final NetworkTotals totals;

    /** The formulas are a function from a row to its exact value. */
    final Rows<ToDoubleFunction<Row>> rows = Rows.ofSteadyState(false);

    private final NetworkStationary study;
    private final Network network;
    private final NetworkTails tails;
    private final boolean mayFail;

    /** By source, the stations that its requests can reach. */
    private final List<BitSet> reached;

    NetworkRows(NetworkStationary study, NetworkTails tails) {
        this.study = study;
        this.tails = tails;
        network = study.network;
        mayFail = network.mayFail();
        totals = new NetworkTotals(network, study.moments, study.maxN, study.levels, study.quantiles.length > 0);
        reached = network.sources().stream().map(network::stationsOf).toList();
        List<NetworkTotals.OfStation> starving = IntStream.range(0, totals.stations.length)
                .filter(this::mayStarve)
                .mapToObj(station -> totals.stations[station])
                .toList();
        Imbalance outlasting = starving.isEmpty() ? null : littlesLaw(starving);
        Each.between(0, totals.requests.length - 1, kind -> requests(kind, outlasting));
        Each.between(0, totals.stations.length - 1, this::station);
        NetworkTotals.OfRequests all = totals.requests[0];
        rows.flowBalance(
                "the number of requests under way",
                () -> totals.begun,
                () -> all.sojourns.count() + all.failed,
                () -> totals.time);
    }

    /** Whether later arrivals could keep a visit at a station for longer than any run. */
    private boolean mayStarve(int station) {
        Facility facility = network.stations().get(station).facility();
        Discipline discipline = facility.discipline();
        return discipline.overtakes()
                && facility.servers() < QueueModel.UNLIMITED
                && !(discipline.isolates() && discipline.isSymmetric());
    }

    private Imbalance littlesLaw(List<NetworkTotals.OfStation> stations) {
        return rows.littlesLaw(
                sum(stations, station -> station.visits[0].queuePowers[1]),
                sum(stations, station -> station.visits[0].stayPowers[1] + station.unservedStays),
                () -> totals.time);
    }

    private static DoubleSupplier sum(
            List<NetworkTotals.OfStation> stations, ToDoubleFunction<NetworkTotals.OfStation> total) {
        return () -> {
            double sum = 0;
            for (int i = 0; i < stations.size(); i++) {
                sum += total.applyAsDouble(stations.get(i));
            }
            return sum;
        };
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

    private static void censor(RowSpec<?> spec, @Nullable Imbalance outlasting, String whyUnknown) {
        spec.unknownBecause(whyUnknown);
        if (outlasting != null) {
            spec.censoredBy(outlasting);
        }
    }

    private void requests(int kind, @Nullable Imbalance outlasting) {
        NetworkTotals.OfRequests own = totals.requests[kind];
        if (study.asks(Quantity.SOJOURN)) {
            sojourns(own.sojourns, kind, spec -> censor(spec, outlasting, "no such request succeeded"));
        }
        if (study.asks(Quantity.FLOW) || (study.asks(Quantity.SOJOURN) && mayFail)) {
            share(of(Row.of("failure_probability"), kind), () -> own.failed, () -> own.failed + own.sojourns.count())
                    .unknownBecause("no such request ended")
                    .certainIf(!mayFail);
        }
        if (study.asks(Quantity.FLOW)) {
            mean(of(Row.of("throughput"), kind), own.sojourns::count, () -> totals.time)
                    .finite(tails.throughput());
        }
    }

    private void sojourns(Sample sample, int kind, Consumer<RowSpec<?>> complete) {
        List<SourceModel> sources =
                kind == 0 ? network.sources() : network.sources().subList(kind - 1, kind);
        Each.upTo(
                study.moments,
                k -> complete.accept(
                        mean(of(Row.of("sojourn_moment"), kind).at("k", k), () -> sample.powers[k], sample::count)
                                .ofOrder(k)
                                .finite(tails.requests(sources, k))));
        Each.of(
                study.levels,
                (x, i) -> complete.accept(
                        share(of(Row.of("sojourn_tail"), kind).at("x", x), () -> sample.above[i], sample::count)));
        if (sample.percentiles != null) {
            PercentileSums sums = rows.percentiles(
                    sample.percentiles, network.laws().anyMatch(law -> !law.isContinuous() && law.mean() > 0));
            for (double p : study.quantiles) {
                Row row = of(Row.of("sojourn_quantile"), kind).at("p", p);
                complete.accept(rows.quantile(row, sums, p).exact(theory -> theory.applyAsDouble(row)));
            }
        }
    }

    private void station(int index) {
        StationModel model = network.stations().get(index);
        NetworkTotals.OfStation own = totals.stations[index];
        Function<String, Row> row = quantity -> Row.of(quantity).at("station", model.name());
        boolean visited = reached.stream().anyMatch(stations -> stations.get(index));
        Imbalance outlasting = mayStarve(index) ? littlesLaw(List.of(own)) : null;
        for (int kind = 0; kind < own.visits.length; kind++) {
            int number = kind;
            visits(
                    index,
                    own.visits[kind],
                    row.andThen(plain -> of(plain, number)),
                    kind == 0 ? visited : reached.get(kind - 1).get(index),
                    outlasting);
        }
        Facility facility = model.facility();
        if (study.asks(Quantity.FLOW) && facility.servers() < QueueModel.UNLIMITED) {
            share(row.apply("utilisation"), () -> own.flow.serverTime / facility.meanServers(), () -> totals.time)
                    .finite(visited ? tails.utilisation(index) : Finiteness.FINITE_VARIANCE)
                    .certainIf(!visited);
        }
        if (study.asks(Quantity.FLOW) && visited) {
            share(row.apply("loss_probability"), () -> own.flow.lost, () -> own.arrivals)
                    .certainIf(!facility.isBounded());
            share(row.apply("abandon_probability"), () -> own.flow.abandoned, () -> own.arrivals)
                    .certainIf(!model.abandons());
        }
        if (!facility.isBounded()) {
            rows.flowBalance("the queue at " + model.name(), () -> own.growth, () -> 0, () -> totals.time);
        }
    }

    private void visits(
            int station,
            NetworkTotals.OfVisits own,
            Function<String, Row> row,
            boolean visited,
            @Nullable Imbalance outlasting) {
        if (study.asks(Quantity.QUEUE)) {
            Each.upTo(
                    study.moments,
                    k -> mean(row.apply("queue_moment").at("k", k), () -> own.queuePowers[k], () -> totals.time)
                            .ofOrder(k)
                            .finite(visited ? tails.queue(station, k) : Finiteness.FINITE_VARIANCE)
                            .certainIf(!visited));
            Facility facility = network.stations().get(station).facility();
            double room = (double) facility.capacity() * Math.max(1, facility.replicas());
            Each.between(
                    0,
                    study.maxN,
                    n -> share(row.apply("queue_pmf").at("n", n), () -> own.timeWith[n], () -> totals.time)
                            .certainIf(!visited || n > room));
        }
        if (study.asks(Quantity.FLOW)) {
            mean(row.apply("throughput"), () -> own.services, () -> totals.time)
                    .finite(tails.throughput())
                    .certainIf(!visited);
        }
        for (int order = 1; study.asks(Quantity.SOJOURN) && visited && order <= study.moments; order++) {
            int k = order;
            censor(
                    mean(row.apply("sojourn_moment").at("k", k), () -> own.stayPowers[k], () -> own.stayPowers[0])
                            .ofOrder(k)
                            .finite(tails.stay(station, k)),
                    outlasting,
                    "no such visit was served");
        }
    }
}
