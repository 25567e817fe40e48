package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rows.Imbalance;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Guards a network's rows against visits and requests that outlast the run, as {@link SteadyStays} does for one station.
 * Little's law gives a mean if all who starve would count in it in the end. It does not give the mean of one source among
 * several that starve, since their shares of a buffer may settle more slowly than any run.
 *
 * <p>A kind is a source's number from 1, or 0 for all sources.
 *
 * @param <F> the question's formulas
 */
final class NetworkStays<F> {
    private final Rows<F> rows;
    private final NetworkTotals totals;
    private final Starvation starvation;
    private final List<BitSet> reached;
    private final Map<Integer, Imbalance> ofStations = new HashMap<>();
    private final @Nullable Imbalance ofRequests;

    /**
     * By station, the services that its work would complete at the mean sizes, less those that it did complete. It is
     * negative where big jobs starve, and has a mean of 0 in the steady state.
     */
    private final Map<Integer, DoubleSupplier> shortfalls = new TreeMap<>();

    private final DoubleSupplier[] allShortfalls;

    /**
     * @param reached by source, the stations that its requests can reach
     * @param steady false for a window, which waits for its visits and needs no guard
     */
    NetworkStays(Rows<F> rows, NetworkTotals totals, Network network, List<BitSet> reached, boolean steady) {
        this.rows = rows;
        this.totals = totals;
        this.reached = reached;
        starvation = new Starvation(network);
        Set<String> irregular = network.expressions()
                .filter(Calls.Visit.class::isInstance)
                .map(Calls.Visit.class::cast)
                .filter(visit -> visit.ownService() != null || visit.ownCalls() != null)
                .map(Calls.Visit::station)
                .collect(Collectors.toSet());
        boolean blocks = network.stations().stream().anyMatch(StationModel::blocks);
        for (int index = 0; steady && index < totals.stations.length; index++) {
            if (starvation.atStation(index)) {
                NetworkTotals.OfStation own = totals.stations[index];
                StationModel model = network.stations().get(index);
                ofStations.put(
                        index,
                        rows.littlesLaw(
                                () -> own.visits[0].queuePowers[1],
                                () -> own.visits[0].stayPowers[1] + own.unservedStays,
                                () -> totals.time));
                if (starvation.servesAll(index) && !irregular.contains(model.name()) && keepsBigJobs(model, blocks)) {
                    shortfalls.put(index, shortfall(network, model, own));
                }
            }
        }
        allShortfalls = shortfalls.values().toArray(DoubleSupplier[]::new);
        ofRequests = ofStations.isEmpty()
                ? null
                : rows.littlesLaw(() -> totals.requests[0].ageing, () -> 0, () -> totals.time);
    }

    /** Whether big jobs may starve at a station whose servers are busy only while they serve. */
    private static boolean keepsBigJobs(StationModel station, boolean anyBlocks) {
        return SteadyStays.mayKeepBigJobs(station.facility().discipline())
                && station.facility().hasSteadyServers()
                && station.calls().values().allMatch(Calls.NOTHING::equals)
                && (!anyBlocks || station.next().values().allMatch(Calls.NOTHING::equals));
    }

    /** Work that was not used on completed jobs is counted in jobs of the largest mean, which are the likeliest kept. */
    private static DoubleSupplier shortfall(Network network, StationModel model, NetworkTotals.OfStation own) {
        double[] means = network.sources().stream()
                .map(source -> model.service().forSource(source.name()))
                .mapToDouble(Distribution::mean)
                .toArray();
        double largest =
                model.service().values().mapToDouble(Distribution::mean).max().orElse(0);
        int first = own.visits.length - means.length;
        return () -> {
            double work = own.flow.serverTime;
            for (int source = 0; source < means.length; source++) {
                work -= means[source] * own.visits[first + source].services;
            }
            return largest > 0 && Double.isFinite(largest) ? work / largest : 0;
        };
    }

    private double allShortfall() {
        double sum = 0;
        for (DoubleSupplier each : allShortfalls) {
            sum += each.getAsDouble();
        }
        return sum;
    }

    /** For a moment of the stays at a station. */
    void stay(RowSpec<F> row, int station, int kind, int order) {
        Imbalance check = ofStations.get(station);
        if (check == null) {
            return;
        }
        row.censoredBy(check).blankIfFarOff();
        boolean whole =
                kind == 0 || reached.stream().filter(each -> each.get(station)).count() == 1;
        if (order == 1 && whole && starvation.servesAll(station)) {
            NetworkTotals.OfVisits own = totals.stations[station].visits[0];
            rows.byLittlesLaw(row, () -> own.queuePowers[1], () -> own.stayPowers[0]);
            DoubleSupplier shortfall = shortfalls.get(station);
            if (shortfall != null) {
                rows.withRival(row, () -> own.queuePowers[1], () -> own.stayPowers[0] + shortfall.getAsDouble());
            }
        }
    }

    /** For a station's rate of services, with a sign of 1, or its share of losses, with -1. */
    void flowAt(int station, RowSpec<F> row, int sign, DoubleSupplier sum, DoubleSupplier weight) {
        Imbalance check = ofStations.get(station);
        DoubleSupplier shortfall = shortfalls.get(station);
        if (check != null && shortfall != null) {
            rows.withRival(row.censoredBy(check), () -> sum.getAsDouble() + sign * shortfall.getAsDouble(), weight);
        }
    }

    /** The same for the successes and the failures of all requests. */
    void flow(RowSpec<F> row, int sign, DoubleSupplier sum, DoubleSupplier weight) {
        if (ofRequests != null && !shortfalls.isEmpty()) {
            rows.withRival(row.censoredBy(ofRequests), () -> sum.getAsDouble() + sign * allShortfall(), weight);
        }
    }

    /** For a row on the sojourns of requests. */
    RowSpec<F> censor(RowSpec<F> row, int kind) {
        return ofRequests != null && (kind == 0 || starvation.ofSource(kind - 1)) ? row.censoredBy(ofRequests) : row;
    }

    /** For a moment of them. The mean gains the time that the requests under way have spent. */
    void sojourn(RowSpec<F> row, int kind, int order) {
        censor(row, kind).blankIfFarOff();
        boolean whole = kind == 0
                || IntStream.range(0, reached.size())
                        .allMatch(source -> starvation.ofSource(source) == (source == kind - 1));
        if (ofRequests != null && order == 1 && whole && starvation.endsInSuccess()) {
            NetworkTotals.OfRequests own = totals.requests[kind];
            DoubleSupplier spent = () -> own.sojourns.powers[1] + own.ageing;
            rows.byLittlesLaw(row, spent, own.sojourns::count);
            if (!shortfalls.isEmpty()) {
                rows.withRival(row, spent, () -> own.sojourns.count() + allShortfall());
            }
        }
    }
}
