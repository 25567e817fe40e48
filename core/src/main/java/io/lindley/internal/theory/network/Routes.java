package io.lindley.internal.theory.network;

import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The expressions that one source's requests can reach, numbered as they are found. Root 0 is the source's own calls,
 * and each station that is reached adds two roots: its calls and its next. Equations have one unknown a root.
 */
final class Routes {
    private final Network network;
    private final SourceModel source;
    private final List<Calls> roots = new ArrayList<>();
    private final Map<String, Integer> callsRoots = new HashMap<>();

    Routes(Network network, SourceModel source) {
        this.network = network;
        this.source = source;
        roots.add(source.calls());
        for (int root = 0; root < roots.size(); root++) {
            for (Calls calls : roots.get(root).withAllInside()) {
                if (calls instanceof Calls.Visit visit
                        && callsRoots.putIfAbsent(visit.station(), roots.size()) == null) {
                    StationModel station = network.stationOf(visit);
                    roots.add(station.calls().forSource(source.name()));
                    roots.add(station.next().forSource(source.name()));
                }
            }
        }
    }

    Network network() {
        return network;
    }

    SourceModel source() {
        return source;
    }

    int size() {
        return roots.size();
    }

    Calls root(int number) {
        return roots.get(number);
    }

    /** The root of the station's calls, which a visit with calls of its own does not run. */
    int callsRoot(Calls.Visit visit) {
        return callsRoots.getOrDefault(visit.station(), -1);
    }

    int nextRoot(Calls.Visit visit) {
        return callsRoot(visit) + 1;
    }

    /** Whether a visit may be lost, or give up. */
    boolean mayGoUnserved(Calls.Visit visit) {
        StationModel station = network.stationOf(visit);
        return station.facility().isBounded() || station.abandons();
    }
}
