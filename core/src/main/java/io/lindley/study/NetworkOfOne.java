package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Exponential;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One station as a network, and back. */
final class NetworkOfOne {
    private static final String STATION = "queue";

    private NetworkOfOne() {}

    /** The network whose number present has the law of this queue's. Classes that are told apart become sources. */
    static Network of(QueueModel queue) {
        StationModel patient = Network.station(STATION).facility(queue.facility());
        StationModel station = queue.patience().map(patient::patience).orElse(patient);
        if (queue.classes().size() < 2 || !queue.discipline().readsClasses()) {
            return Network.of(Network.source("customers")
                            .arrivals(queue.arrivalProcess())
                            .batch(queue.batch())
                            .calls(STATION))
                    .with(station.service(queue.service()));
        }

        if (!queue.isPoisson() || !queue.batch().equals(Batch.NONE)) {
            throw new BadArgument(
                    "event",
                    "with priorities, overflow needs single Poisson arrivals; or give each class a source in a network");
        }
        List<SourceModel> sources = new ArrayList<>();
        for (CustomerClass each : queue.classes()) {
            String name = "class" + sources.size();
            sources.add(Network.source(name)
                    .arrivals(Exponential.withRate(queue.arrivalRate() * each.share()))
                    .calls(STATION));
            station = station.service(name, each.service());
        }
        return Network.of(sources, List.of(station));
    }

    /** The queue that a network is, if one open source sends each request on one plain visit. */
    static Optional<CentralQueue> centralQueue(Network network) {
        SourceModel source = network.sources().get(0);
        if (network.sources().size() > 1
                || network.stations().size() > 1
                || source.users() > 0
                || !(source.calls() instanceof Calls.Visit visit)
                || !network.callsOf(visit, source).equals(Calls.NOTHING)
                || !network.nextOf(visit, source).equals(Calls.NOTHING)) {
            return Optional.empty();
        }
        StationModel station = network.stations().get(0);
        QueueModel patient = QueueModel.of(source.arrivals().orElseThrow(), network.serviceOf(visit, source))
                .with(station.facility())
                .with(source.batch());
        return CentralQueue.of(station.patience().map(patient::withPatience).orElse(patient));
    }
}
