package io.lindley.internal.theory.network;

import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The services and delays that a network's requests draw, and how often, while every visit is served and no timeout
 * fires. The model states these however seldom a run meets them.
 */
public final class OfferedTimes {
    /** The station of a delay. */
    public static final int NO_STATION = -1;

    /** A server that is kept through a call is traced through this many other stations' expressions, the nearest first. */
    private static final int MOST_TRACED = 32;

    /**
     * One step of one source's requests.
     *
     * @param rate how often it is taken in a unit of time
     * @param timeout the longest that it is waited for: 0 if another part may stand in for it, and infinite with no timeout
     */
    public record Offer(int source, int station, Distribution law, double rate, double timeout) {
        public Offer withTimeout(double longest) {
            return new Offer(source, station, law, rate, longest);
        }
    }

    private final Network network;
    private final TrafficEquations traffic;
    private final double[] requestRates;
    private final List<Offer> all = new ArrayList<>();
    private final List<List<Offer>> served;
    private final List<List<Offer>> called;

    /** @param requestRate that of all sources. What the open ones leave of it is shared equally among closed users */
    public OfferedTimes(Network network, double requestRate) {
        this.network = network;
        traffic = TrafficEquations.of(network);
        served = emptyLists(network);
        called = emptyLists(network);
        List<SourceModel> sources = network.sources();
        double closed = Math.max(
                0, requestRate - sources.stream().mapToDouble(SourceModel::rate).reduce(0, Double::sum));
        double users = sources.stream().mapToLong(SourceModel::users).sum();
        requestRates = sources.stream()
                .mapToDouble(source -> source.users() > 0 ? closed * source.users() / users : source.rate())
                .toArray();
        for (int source = 0; source < sources.size(); source++) {
            addSource(source);
        }
    }

    private static List<List<Offer>> emptyLists(Network network) {
        return Stream.<List<Offer>>generate(ArrayList::new)
                .limit(network.stations().size())
                .toList();
    }

    private void addSource(int number) {
        SourceModel source = network.sources().get(number);
        Routes routes = new Routes(network, source);
        Awaited byRequest = new Awaited(routes, List.of(source.calls()), Integer.MAX_VALUE);
        IdentityHashMap<Calls, Offer> offers = new IdentityHashMap<>();
        Map<Integer, List<Calls>> callsOfStations = new TreeMap<>();
        for (StepCounts.Step step : new StepCounts(routes, new Outcomes(routes), StepCounts.Assumption.CALM).list()) {
            double rate = requestRates[number] * step.count();
            if (!(rate > 0 && Double.isFinite(rate))) {
                continue;
            }
            double timeout = byRequest.timeout(step.calls());
            Offer offer;
            if (step.calls() instanceof Calls.Visit visit) {
                int station = network.indexOf(visit.station());
                offer = new Offer(number, station, network.serviceOf(visit, source), rate, timeout);
                served.get(station).add(offer);
                callsOfStations
                        .computeIfAbsent(station, unused -> new ArrayList<>())
                        .add(network.callsOf(visit, source));
            } else {
                offer = new Offer(number, NO_STATION, ((Calls.Delay) step.calls()).law(), rate, timeout);
            }
            offers.put(step.calls(), offer);
            all.add(offer);
        }
        callsOfStations.forEach((station, calls) -> addCalls(station, new Awaited(routes, calls, MOST_TRACED), offers));
    }

    private void addCalls(int station, Awaited byStation, IdentityHashMap<Calls, Offer> offers) {
        for (Calls step : byStation.steps()) {
            Offer offer = offers.get(step);
            if (offer != null) {
                called.get(station).add(offer.withTimeout(byStation.timeout(step)));
            }
        }
    }

    /** The requests of a source in a unit of time. */
    public double requestRate(int source) {
        return requestRates[source];
    }

    /** Every step, with the timeout of its request. */
    public List<Offer> all() {
        return all;
    }

    /** The same of the visits to a station. */
    public List<Offer> servedAt(int station) {
        return served.get(station);
    }

    /** The steps through which a visit to a station keeps its server, each with the timeout of that visit's calls. */
    public List<Offer> calledBy(int station) {
        return called.get(station);
    }

    /** The station's load. Under closed sources it is as rough as their rate. */
    public double load(int station) {
        Facility facility = network.stations().get(station).facility();
        double work = servedAt(station).stream()
                .mapToDouble(offer -> offer.rate * offer.law.mean())
                .reduce(0, Double::sum);
        return facility.servers() == QueueModel.UNLIMITED
                ? 0
                : Math.max(traffic.calmLoad(station), work / facility.pace() / facility.meanServers());
    }
}
