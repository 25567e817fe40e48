package io.lindley.runner.html;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.runner.html.EstimatePlots.Datum;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.NetworkText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A network as a graph, with each station's utilisation and mean stay. Its nodes are the sources, then the stations. */
public final class NetworkDiagram {
    /** In characters. An expression can name every station. */
    private static final int LONGEST_DEFINITION = 1000;

    private record Edge(int from, int to, String kind) {}

    private final Network network;
    private final List<Estimate> estimates;
    private final String title;
    private final Map<Row, Double> values = new HashMap<>();

    NetworkDiagram(Network network, List<Estimate> estimates, String title) {
        this.network = network;
        this.estimates = estimates;
        this.title = title;
        estimates.forEach(each -> values.put(each.row(), NetworkText.best(each)));
    }

    /** Of the settings of a sweep, it shows the one with the highest utilisation, or else the first. */
    public static Optional<NetworkDiagram> of(List<Datum> data) {
        Map<Map<String, String>, List<Datum>> settings = data.stream()
                .filter(datum -> datum.topic().network() != null)
                .collect(groupingBy(Datum::sweep, LinkedHashMap::new, toList()));
        return settings.values().stream()
                .max(Comparator.comparingDouble(NetworkDiagram::highestUtilisation))
                .flatMap(some -> Optional.ofNullable(some.get(0).topic().network())
                        .map(network -> new NetworkDiagram(
                                network, some.stream().map(Datum::estimate).toList(), title(some))));
    }

    private static double highestUtilisation(List<Datum> data) {
        return data.stream()
                .filter(datum -> datum.estimate().row().quantity().equals("utilisation"))
                .mapToDouble(datum -> NetworkText.best(datum.estimate()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static String title(List<Datum> ofOneSetting) {
        Map<String, String> sweep = ofOneSetting.get(0).sweep();
        if (sweep.isEmpty()) {
            return "The network";
        }
        String which = highestUtilisation(ofOneSetting) > 0 ? "busiest" : "first";
        return sweep.entrySet().stream()
                .map(flag -> flag.getKey() + "=" + flag.getValue())
                .collect(joining(", ", "The network at the " + which + " setting: ", ""));
    }

    public String title() {
        return title;
    }

    /** What network.js draws from. */
    public String json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode nodes = json.putArray("nodes");
        for (SourceModel source : network.sources()) {
            addNode(nodes, source.name(), summary(source), source.toString()).put("isSource", true);
        }
        for (StationModel station : network.stations()) {
            ObjectNode node = addNode(nodes, station.name(), summary(station.facility()), station.toString());
            if (Double.isFinite(utilisation(station))) {
                node.put("utilisation", utilisation(station));
            }
            double stay = value(Row.of("sojourn_moment").at("k", 1), station);
            if (!Double.isNaN(stay)) {
                node.put("stay", Double.isInfinite(stay) ? "infinite" : Numbers.text(stay, 3));
            }
        }
        NetworkText.busiest(estimates).ifPresent(station -> json.put("bottleneck", node(station)));
        json.put("verdict", String.join(" ", NetworkText.bottleneck(estimates, network)));
        ArrayNode edges = json.putArray("edges");
        edges().forEach(edge -> edges.addArray().add(edge.from).add(edge.to).add(edge.kind));
        return json.toString();
    }

    private static ObjectNode addNode(ArrayNode nodes, String name, String summary, String definition) {
        String text = definition.strip();
        return nodes.addObject()
                .put("name", name)
                .put("summary", summary)
                .put(
                        "definition",
                        text.codePointCount(0, text.length()) <= LONGEST_DEFINITION
                                ? text
                                : text.substring(0, text.offsetByCodePoints(0, LONGEST_DEFINITION)) + "…");
    }

    private static String summary(SourceModel source) {
        if (source.arrivals().isEmpty()) {
            return Facts.count(source.users(), "user");
        }
        return source.arrivals().get().isSteady() ? "rate " + Numbers.text(source.rate(), 4) : "varying rate";
    }

    private static String summary(Facility facility) {
        String servers = facility.schedule().isPresent()
                ? "scheduled servers"
                : facility.servers() == QueueModel.UNLIMITED ? "∞ servers" : Facts.count(facility.servers(), "server");
        return (facility.replicas() > 1 ? facility.replicas() + " × " : "") + servers;
    }

    private double utilisation(StationModel station) {
        return value(Row.of("utilisation"), station);
    }

    private double value(Row row, StationModel station) {
        return values.getOrDefault(row.at("station", station.name()), Double.NaN);
    }

    private int node(String station) {
        return network.sources().size() + network.indexOf(station);
    }

    private Set<Edge> edges() {
        Set<Edge> edges = new LinkedHashSet<>();
        for (int i = 0; i < network.sources().size(); i++) {
            addEdges(edges, i, network.sources().get(i).calls(), "calls");
        }
        for (StationModel station : network.stations()) {
            int from = node(station.name());
            station.calls().values().forEach(calls -> addEdges(edges, from, calls, "calls"));
            station.next().values().forEach(next -> addEdges(edges, from, next, "next"));
        }
        return edges;
    }

    private void addEdges(Set<Edge> edges, int from, Calls expression, String kind) {
        if (expression instanceof Calls.Visit visit) {
            int to = node(visit.station());
            edges.add(new Edge(from, to, kind));
            // A visit's own calls are made from the station that it visits.
            visit.parts().forEach(part -> addEdges(edges, to, part, "calls"));
        } else {
            expression.parts().forEach(part -> addEdges(edges, from, part, kind));
        }
    }
}
