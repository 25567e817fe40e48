package io.lindley.internal.gate;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A network in which every request visits every FCFS queue once, and reaches it in the order in which the requests began.
 * The time at which a request leaves each queue then follows from those of the request before it, by sums and maxima.
 *
 * <p>One server keeps that order, and so do a fixed delay and a wait for some or all of several parts that keep it. Several
 * servers and a random delay do not, so no queue may come after them. The source and the stations are built anew from the
 * settings that are known here, so a setting that is added later closes the gate.
 */
public final class OrderedNetwork {
    /** This bounds the memory of a simulator, and the depth of its recursion. */
    private static final int MOST_PARTS = 2048;

    /** What a request does. */
    public sealed interface Part {}

    /** A visit to one queue of the station with this index. A station with replicas has one such part for each. */
    public record Queue(int station, int servers, Distribution service) implements Part {}

    public record Delay(Distribution law) implements Part {}

    public record Series(List<Part> parts) implements Part {}

    /** It ends when the needed number of its parts have. The others run on. */
    public record Parallel(List<Part> parts, int needed) implements Part {}

    private final Network network;
    private final SourceModel source;
    private final Distribution gaps;
    private final BitSet visited = new BitSet();
    private final @Nullable Part request;

    // What the reading of the calls has found so far.
    private boolean ordered = true;
    private int partsRead;
    private double load;

    private OrderedNetwork(Network network, Distribution gaps) {
        this.network = network;
        this.gaps = gaps;
        source = network.sources().get(0);
        request = read(source.calls());
    }

    public static Optional<OrderedNetwork> of(Network network) {
        if (network.sources().size() != 1 || network.laws().noneMatch(Distribution::isContinuous)) {
            return Optional.empty();
        }
        SourceModel source = network.sources().get(0);
        return source.arrivals()
                .flatMap(ArrivalProcess::gaps)
                .filter(gaps -> gaps.tail(0) == 1
                        && sameText(
                                source,
                                Network.source(source.name()).arrivals(gaps).calls(source.calls())))
                .map(gaps -> new OrderedNetwork(network, gaps))
                .filter(read -> read.request != null
                        && read.visited.cardinality() == network.stations().size());
    }

    private static boolean sameText(Object model, Object rebuilt) {
        return model.toString().equals(rebuilt.toString());
    }

    /** Null if the calls close the gate. */
    private @Nullable Part read(Calls calls) {
        if (++partsRead > MOST_PARTS) {
            return null;
        }
        if (calls instanceof Calls.Visit visit) {
            return network.stationOf(visit).facility().queues() == 1 ? visit(visit) : null;
        }
        if (calls instanceof Calls.Delay delay) {
            ordered &= delay.law() instanceof Deterministic;
            return new Delay(delay.law());
        }
        if (calls instanceof Calls.InTurn turn && turn.whileSucceeding()) {
            List<Part> parts = readEach(turn.parts(), false);
            return parts == null ? null : new Series(parts);
        }
        if (calls instanceof Calls.AtOnce all && !all.cancels()) {
            boolean allStart =
                    all.needed() == all.parts().size() || all.parts().stream().allMatch(this::runsOn);
            List<Part> parts = allStart ? readEach(all.parts(), true) : null;
            return parts == null ? null : new Parallel(parts, all.needed());
        }
        return calls instanceof Calls.Spread spread && !spread.cancels() ? spread(spread) : null;
    }

    private @Nullable List<Part> readEach(List<Calls> each, boolean atOnce) {
        boolean orderedBefore = ordered;
        boolean allOrdered = ordered;
        List<Part> parts = new ArrayList<>();
        for (Calls calls : each) {
            ordered = atOnce ? orderedBefore : ordered;
            Part part = read(calls);
            if (part == null) {
                return null;
            }
            parts.add(part);
            allOrdered &= ordered;
        }
        ordered = allOrdered;
        return parts;
    }

    /** Whether a part that nobody waits for any more still does all its work, and cannot end before the others start. */
    private boolean runsOn(Calls calls) {
        return calls instanceof Calls.Visit visit
                ? network.serviceOf(visit, source).tail(0) == 1
                : calls instanceof Calls.Delay delay && delay.law().tail(0) == 1;
    }

    private @Nullable Part spread(Calls.Spread spread) {
        int replicas = network.stationOf(spread.visit()).facility().queues();
        int needed = spread.needed() == 0 ? replicas : spread.needed();
        partsRead += replicas;
        boolean fits = (spread.width() == 0 || spread.width() == replicas)
                && (needed == replicas || runsOn(spread.visit()))
                && network.nextOf(spread.visit(), source).equals(Calls.NOTHING);
        Part each = fits ? visit(spread.visit()) : null;
        return each == null ? null : new Parallel(Collections.nCopies(replicas, each), needed);
    }

    private @Nullable Part visit(Calls.Visit visit) {
        int index = network.indexOf(visit.station());
        StationModel station = network.stationOf(visit);
        if (!ordered
                || visited.get(index)
                || !isPlain(station)
                || !network.callsOf(visit, source).equals(Calls.NOTHING)) {
            return null;
        }
        visited.set(index);
        Queue queue = new Queue(index, station.facility().servers(), network.serviceOf(visit, source));
        load = Math.max(load, queue.service().mean() / gaps.mean() / queue.servers());
        ordered = queue.servers() == 1;
        Part next = read(network.nextOf(visit, source));
        return next == null ? null : new Series(List.of(queue, next));
    }

    private static boolean isPlain(StationModel station) {
        Facility facility = station.facility();
        Facility plain = Facility.of(Discipline.FCFS, facility.servers());
        return facility.servers() < QueueModel.UNLIMITED
                && facility.equals(facility.replicas() > 0 ? plain.withReplicas(facility.replicas()) : plain)
                && sameText(
                        station,
                        Network.station(station.name())
                                .facility(facility)
                                .service(station.service().usual())
                                .next(station.next().usual()));
    }

    public Network network() {
        return network;
    }

    /** The law of the time between requests. */
    public Distribution gaps() {
        return gaps;
    }

    public Part request() {
        return Objects.requireNonNull(request);
    }

    /** The load of the busiest queue. */
    public double load() {
        return load;
    }
}
