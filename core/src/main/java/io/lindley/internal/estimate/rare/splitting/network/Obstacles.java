package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.simulate.event.Redraws;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a network's description says against splitting, and of levels that cannot be reached. */
final class Obstacles {
    /** A heavy tail is mild if all but this share of its times are within {@link #MILD_RANGE} means. */
    private static final double FAR_TAIL = 1e-12;

    private static final double MILD_RANGE = 100;

    private Obstacles() {}

    /** Whether one long time may be a likelier cause of a rare event than many that are a little long. */
    static boolean isSkewed(Distribution law) {
        return !(law instanceof Exponential)
                && law.min() < law.max()
                && (law.transformAbscissa() == 0 || law.upperQuantile(FAR_TAIL) > 30 * law.mean());
    }

    private static boolean isHeavy(Distribution law) {
        return law.transformAbscissa() == 0 && !(law.upperQuantile(FAR_TAIL) <= MILD_RANGE * law.mean());
    }

    /** Why splitting could miss the paths that matter, or null if nothing is known against it. */
    static @Nullable String toSplitting(NetworkEvent event) {
        Network network = event.network();
        for (SourceModel source : network.sources()) {
            if (source.batch().isGeometric()) {
                return "a batch of random size arrives at one instant, so splitting cannot make a large one likelier";
            }
        }
        for (StationModel station : network.stations()) {
            Facility facility = station.facility();
            List<Distribution> services = services(network, station).toList();
            if (!Redraws.redrawsServices(facility) && services.stream().anyMatch(law -> law.min() < law.max())) {
                return "the discipline or the dispatch at " + station.name()
                        + " keeps splitting from drawing its services afresh";
            }
            boolean oneAtATime = facility.servers() == 1
                    && facility.queues() == 1
                    && facility.discipline().hasWait();
            if (!oneAtATime && services.stream().anyMatch(Obstacles::isHeavy)) {
                return "the service at " + station.name()
                        + " has a heavy tail, so the event may need several long jobs at once there, which splitting would miss";
            }
        }
        if (event.isSojourn() && network.laws().anyMatch(law -> law.tailIndex() <= 3)) {
            return "under a tail of index 3 or less, long sojourns come in runs too uneven for splitting";
        }
        return null;
    }

    private static Stream<Distribution> services(Network network, StationModel station) {
        return Stream.concat(
                station.service().values(),
                network.expressions()
                        .flatMap(calls -> Stream.ofNullable(
                                calls instanceof Calls.Visit visit
                                                && visit.station().equals(station.name())
                                        ? visit.ownService()
                                        : null)));
    }

    /** A bound on the count, from the capacities and from closed users who are at one station at a time; or infinity. */
    static double largestCount(NetworkEvent event) {
        Network network = event.network();
        double room = (event.station() < 0
                        ? network.stations().stream()
                        : Stream.of(network.stations().get(event.station())))
                .map(StationModel::facility)
                .mapToDouble(facility -> facility.capacity() == QueueModel.UNLIMITED
                        ? Double.POSITIVE_INFINITY
                        : (double) facility.capacity() * Math.max(1, facility.replicas()))
                .sum();
        boolean oneVisitEach = network.sources().stream().allMatch(source -> source.users() > 0)
                && network.stations().stream()
                        .flatMap(station -> station.calls().values())
                        .allMatch(Calls.NOTHING::equals)
                && network.expressions().noneMatch(Obstacles::addsVisits);
        return oneVisitEach
                ? Math.min(
                        room,
                        network.sources().stream()
                                .mapToDouble(SourceModel::users)
                                .sum())
                : room;
    }

    private static boolean addsVisits(Calls calls) {
        return calls instanceof Calls.AtOnce
                || calls instanceof Calls.Spread
                || (calls instanceof Calls.Visit visit && visit.ownCalls() != null)
                || (calls instanceof Calls.Try attempt && attempt.timeoutLaw() != null && !attempt.cancels());
    }
}
