package io.lindley.runner.spans;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import io.lindley.runner.spans.Behaviours.Behaviour;
import io.lindley.runner.spans.Operations.Operation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/**
 * The model of one source's requests.
 *
 * @param bands how many bands of latency were fitted apart
 * @param stations what each service does for this source, by the service's name in the traces
 */
record SourceFit(TracedSource source, int bands, TextTree calls, Map<String, AtStation> stations) {
    /** A station's usual operation, and the number of all its visits in the traces with the sum of their seconds. */
    record AtStation(String name, String operation, Behaviour behaviour, long visits, double seconds) {}

    static SourceFit of(TracedSource source, List<Double> cuts, Timing timing, FileNames names) {
        Operations operations = new Operations(source.bands(cuts));
        Behaviours behaviours = new Behaviours(operations, timing, names::of);
        Map<Operation, Integer> roots = new LinkedHashMap<>();
        Map<String, LongSummaryStatistics> lengths = new LinkedHashMap<>();
        for (Visit root : source.roots()) {
            roots.merge(operations.of(root), 1, Integer::sum);
            root.withCallees()
                    .forEach(visit -> lengths.computeIfAbsent(visit.service(), none -> new LongSummaryStatistics())
                            .accept(visit.length()));
        }
        lengths.remove(Visit.NOWHERE);
        Map<String, AtStation> stations = new LinkedHashMap<>();
        lengths.forEach((service, its) -> {
            Operation usual = operations.usual(service);
            stations.put(
                    service,
                    new AtStation(
                            names.of(service), usual.name, behaviours.of(usual), its.getCount(), its.getSum() / 1e9));
        });
        TextTree calls = TextTree.choice(
                roots.keySet().stream().map(behaviours::visit).toList(),
                roots.values().stream().mapToInt(count -> count).toArray(),
                source.roots().size());
        return new SourceFit(source, cuts.size() + 1, calls, stations);
    }

    /** The network of this source alone at some rate, made from the text that the file will have. */
    Network network(double rate) {
        List<StationModel> models = new ArrayList<>();
        for (AtStation station : stations.values()) {
            models.add(Network.station(station.name)
                    .servers(QueueModel.UNLIMITED)
                    .service(Laws.parse(station.behaviour.service().toString()))
                    .calls(Calls.parse(station.behaviour.calls().toString())));
        }
        return Network.of(
                List.of(Network.source(source.name())
                        .arrivals(Exponential.withRate(rate))
                        .calls(calls.toString())),
                models);
    }
}
