package io.lindley.network;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.model.ArrivalProcess;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sources of requests, and the stations that they visit. A request is one run of its source's calls, and succeeds or
 * fails. Every draw is independent. A network is immutable and equal by value.
 *
 * <pre>{@code
 * Network shop = Network.of(source("shoppers").arrivals(Exponential.withRate(40)).calls("try(web, timeout=0.5)"))
 *         .with(station("web").servers(16).service(Exponential.withMean(0.004)).calls("db"))
 *         .with(station("db").servers(2).service(Exponential.withMean(0.03)));
 * }</pre>
 */
public final class Network implements Serializable {
    private static final long serialVersionUID = 1;

    @Internal
    public static final int MOST_SOURCES = 256;

    @Internal
    public static final int MOST_STATIONS = 10_000;

    /** Each pair of a station and a source has counters and rows of its own. */
    @Internal
    public static final int MOST_PAIRS = 100_000;

    static final Distribution NO_TIME = Deterministic.of(0);

    private final List<SourceModel> sources;
    private final List<StationModel> stations;
    private final Map<String, Integer> places = new HashMap<>();

    private Network(List<SourceModel> sources, List<StationModel> stations) {
        this.sources = List.copyOf(sources);
        this.stations = List.copyOf(stations);
        stations.forEach(station -> places.put(station.name(), places.size()));
        if (places.size() < stations.size()
                || sources.stream().map(SourceModel::name).distinct().count() < sources.size()) {
            throw new BadArgument(
                    "network",
                    "two " + (places.size() < stations.size() ? "stations" : "sources") + " have the same name");
        }
    }

    /** A source, which still needs its arrivals or its users, and its calls. */
    public static SourceModel source(String name) {
        return new SourceModel(name);
    }

    /** A station of one FCFS server, with no service time, no calls and no next. */
    public static StationModel station(String name) {
        return new StationModel(name);
    }

    /** A network with no station yet. Under priorities the first source is the highest. */
    public static Network of(SourceModel... sources) {
        return of(List.of(sources), List.of());
    }

    /** A network of these sources and stations. */
    public static Network of(List<SourceModel> sources, List<StationModel> stations) {
        return new Network(sources, stations);
    }

    /** This network with one more station, or with this one in place of its namesake. */
    public Network with(StationModel station) {
        return new Network(sources, replaced(stations, station, StationModel::name));
    }

    /** This network with one more source, or with this one in place of its namesake. */
    public Network with(SourceModel source) {
        return new Network(replaced(sources, source, SourceModel::name), stations);
    }

    private static <T> List<T> replaced(List<T> items, T item, Function<T, String> name) {
        Map<String, T> byName = new LinkedHashMap<>();
        Stream.concat(items.stream(), Stream.of(item)).forEach(each -> byName.put(name.apply(each), each));
        return List.copyOf(byName.values());
    }

    /** This network with the rate of every open source multiplied by a factor. */
    public Network withTraffic(double factor) {
        if (!(factor >= 1e-50 && factor <= 1e50)) {
            throw new BadArgument("traffic", "it must be above 0, and from 1e-50 to 1e50, not " + Numbers.text(factor));
        }
        if (sources.stream().allMatch(source -> source.arrivals().isEmpty())) {
            throw new BadArgument(
                    "traffic", "it multiplies the rates of open sources, and there is none; change the users");
        }
        return factor == 1
                ? this
                : new Network(
                        sources.stream()
                                .map(source -> source.arrivals()
                                        .map(process -> source.arrivals(process.withRatesTimes(factor)))
                                        .orElse(source))
                                .toList(),
                        stations);
    }

    /** The sources, in order. */
    public List<SourceModel> sources() {
        return sources;
    }

    /** The stations, in order. */
    public List<StationModel> stations() {
        return stations;
    }

    /** The place of a station in {@link #stations}, or -1 if there is none of that name. */
    @Internal
    public int indexOf(String station) {
        return places.getOrDefault(station, -1);
    }

    /** The place of a station in {@link #stations}. If there is none of that name, the refusal blames this argument. */
    @Internal
    public int requireStation(String argument, String name) {
        if (indexOf(name) < 0) {
            throw Names.unknown(
                    argument,
                    "station",
                    name,
                    stations.stream().map(StationModel::name).toList());
        }
        return indexOf(name);
    }

    /** The source of this name. If there is none, the refusal blames this argument. */
    @Internal
    public SourceModel requireSource(String argument, String name) {
        return sources.stream()
                .filter(source -> source.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        argument,
                        "source",
                        name,
                        sources.stream().map(SourceModel::name).toList()));
    }

    /** The station that a visit goes to. */
    @Internal
    public StationModel stationOf(Calls.Visit visit) {
        return stations.get(indexOf(visit.station()));
    }

    /** The law of a visit's service, in a request of this source. */
    @Internal
    public Distribution serviceOf(Calls.Visit visit, SourceModel source) {
        Distribution own = visit.ownService();
        return own != null ? own : stationOf(visit).service().forSource(source.name());
    }

    /** What a visit does while it holds its server, in a request of this source. */
    @Internal
    public Calls callsOf(Calls.Visit visit, SourceModel source) {
        Calls own = visit.ownCalls();
        return own != null ? own : stationOf(visit).calls().forSource(source.name());
    }

    /** What a visit does after it has freed its server, in a request of this source. */
    @Internal
    public Calls nextOf(Calls.Visit visit, SourceModel source) {
        return stationOf(visit).next().forSource(source.name());
    }

    /** The number of visits that a spread makes. */
    @Internal
    public int widthOf(Calls.Spread spread) {
        return spread.width() > 0
                ? spread.width()
                : stationOf(spread.visit()).facility().copies();
    }

    /** Every expression that is written in the network, with those inside it. */
    @Internal
    public Stream<Calls> expressions() {
        return Stream.concat(
                        sources.stream().map(SourceModel::calls),
                        stations.stream()
                                .flatMap(each -> Stream.concat(
                                        each.calls().values(), each.next().values())))
                .flatMap(root -> root.withAllInside().stream());
    }

    /** The stations that the requests of a source can reach, by their places. */
    @Internal
    public BitSet stationsOf(SourceModel source) {
        BitSet reached = new BitSet();
        Deque<Calls> left = new ArrayDeque<>(List.of(source.calls()));
        while (!left.isEmpty()) {
            for (Calls calls : left.pop().withAllInside()) {
                if (calls instanceof Calls.Visit visit && !reached.get(indexOf(visit.station()))) {
                    reached.set(indexOf(visit.station()));
                    left.push(stationOf(visit).calls().forSource(source.name()));
                    left.push(nextOf(visit, source));
                }
            }
        }
        return reached;
    }

    /** Whether anything can fail: a visit that is lost or gives up, a try that times out, or {@code fail}. */
    @Internal
    public boolean mayFail() {
        return stations.stream().anyMatch(station -> station.facility().isBounded() || station.abandons())
                || expressions()
                        .anyMatch(calls -> calls.equals(Calls.FAIL)
                                || (calls instanceof Calls.Try attempt && attempt.timeoutLaw() != null));
    }

    /** Whether every source is closed. */
    @Internal
    public boolean isClosed() {
        return sources.stream().allMatch(source -> source.users() > 0);
    }

    /** Whether a request may be in several places at once: by parts that run together, or by a try that is left running. */
    @Internal
    public boolean forks() {
        return expressions()
                .anyMatch(calls ->
                        calls instanceof Calls.AtOnce || calls instanceof Calls.Spread || calls instanceof Calls.Try);
    }

    /** Every law in the network. */
    @Internal
    public Stream<Distribution> laws() {
        Stream<@Nullable Distribution> ofSources = sources.stream()
                .map(source -> source.arrivals().map(ArrivalProcess::gapShape).orElse(source.think()));
        Stream<@Nullable Distribution> ofStations = stations.stream()
                .flatMap(each -> Stream.of(
                                each.service().values(),
                                each.patience().stream(),
                                each.facility().pauses().stream()
                                        .flatMap(pauses -> Stream.of(pauses.up(), pauses.down())))
                        .flatMap(laws -> laws));
        return Stream.of(ofSources, ofStations, expressions().flatMap(Network::lawsOf))
                .flatMap(laws -> laws.flatMap(Stream::ofNullable));
    }

    private static Stream<@Nullable Distribution> lawsOf(Calls calls) {
        if (calls instanceof Calls.Try attempt) {
            return Stream.of(attempt.timeoutLaw(), attempt.backoffLaw());
        }
        return Stream.ofNullable(
                calls instanceof Calls.Visit visit
                        ? visit.ownService()
                        : calls instanceof Calls.Delay delay ? delay.law() : null);
    }

    /**
     * Refuses a network that is incomplete, is past a limit, or has parts that do not go together. A question does this
     * before it runs. The message starts with the key at fault, such as {@code station.web.calls}.
     */
    public void validate() {
        new NetworkChecks(this).run();
    }

    /** Text that differs between any two networks that can give different results. Checkpoints store it. */
    @Internal
    public String identity() {
        return this
                + laws().filter(law -> !law.identity().equals(law.toString()))
                        .map(Distribution::identity)
                        .collect(Collectors.joining(" "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Network network && identity().equals(network.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    /** The text of a network file. */
    @Override
    public String toString() {
        List<String> names = sources.stream().map(SourceModel::name).toList();
        return Stream.concat(
                        sources.stream().map(SourceModel::toString),
                        stations.stream().map(each -> each.describe(names)))
                .collect(Collectors.joining("\n"));
    }
}
