package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Exponential;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.internal.theory.network.TrafficEquations;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The search for a station's servers, replicas or capacity, a source's users, or the traffic of a network. */
final class NetworkProblem implements Problem {
    private static final List<String> KEYS = List.of("servers", "replicas", "capacity", "users");
    private static final int MOST_USERS = 1_000_000;

    private final String unknown;
    private final String key;

    /** The station or source whose key is sought; empty for the traffic. */
    private final String owner;

    private final Network network;
    private final Function<Network, Study> question;

    NetworkProblem(String unknown, Network network, Function<Network, Study> question) {
        this.unknown = unknown;
        this.network = network;
        this.question = question;
        network.validate();
        key = keyOf(unknown);
        if (key.equals("traffic")) {
            owner = "";
            if (network.isClosed()) {
                throw new BadArgument(
                        "solve", "traffic is that of open sources, and there is none; solve for NAME.users");
            }
            return;
        }
        String kind = key.equals("users") ? "source" : "station";
        String name = unknown.substring(0, unknown.lastIndexOf('.'));
        owner = name.startsWith(kind + ".") && !names(kind).contains(name) ? name.substring(kind.length() + 1) : name;
        requireName("solve", kind, owner);
        if (key.equals("users") && source().users() == 0) {
            throw new BadArgument("solve", owner + " is an open source, which has no users; solve for traffic");
        }
    }

    /** The unknown of one station that this one acts like. */
    static Unknown kindOf(String unknown) {
        return switch (keyOf(unknown)) {
            case "servers", "replicas" -> Unknown.SERVERS;
            case "capacity" -> Unknown.CAPACITY;
            default -> Unknown.LOAD;
        };
    }

    private static String keyOf(String unknown) {
        String key = unknown.substring(unknown.lastIndexOf('.') + 1);
        if (unknown.equals("traffic") || (unknown.contains(".") && KEYS.contains(key))) {
            return key;
        }
        throw new BadArgument(
                "solve",
                "in a network it is NAME.servers, NAME.replicas, NAME.capacity, NAME.schedule, NAME.users or traffic, not '"
                        + unknown + "'");
    }

    private List<String> names(String kind) {
        return kind.equals("source")
                ? network.sources().stream().map(SourceModel::name).toList()
                : network.stations().stream().map(StationModel::name).toList();
    }

    private void requireName(String argument, String kind, String name) {
        if (kind.equals("source")) {
            network.requireSource(argument, name);
        } else {
            network.requireStation(argument, name);
        }
    }

    private SourceModel source() {
        return network.requireSource("solve", owner);
    }

    StationModel station() {
        return network.stations().get(network.indexOf(owner));
    }

    private Network at(double value) {
        return switch (key) {
            case "servers" -> network.with(station().servers((int) value));
            case "replicas" -> network.with(station().replicas((int) value));
            case "capacity" -> network.with(station().capacity((int) value));
            case "users" -> network.with(source().users((int) value));
            default -> network.withTraffic(value);
        };
    }

    @Override
    public Study study(double value) {
        return question.apply(at(value));
    }

    /** The load of a station that is sure to be overloaded, and 0 if there is none. Any other overload shows in the run. */
    @Override
    public double load(double value) {
        Network varied = at(value);
        varied.validate();
        TrafficEquations traffic = TrafficEquations.of(varied);
        return traffic.overloaded().stream().mapToDouble(traffic::leastLoad).sum();
    }

    /** The search starts from the network as it was given, which is likely to be near the answer. */
    @Override
    public Range range(List<Target> targets) {
        targets.forEach(target -> target.row().names().forEach((kind, name) -> requireName("target", kind, name)));
        Unknown kind = kindOf(unknown);
        if (key.equals("traffic")) {
            return new Range(unknown, kind, false, 1e-6, 1e6, 1);
        }
        if (key.equals("users")) {
            return new Range(unknown, kind, true, 1, MOST_USERS, source().users());
        }
        Facility facility = station().facility();
        if (key.equals("capacity")) {
            return new Range(unknown, kind, true, 1, Range.MOST_CAPACITY, 1);
        }
        int choices = Math.max(1, facility.dispatch().choices());
        if (key.equals("replicas")) {
            return new Range(unknown, kind, true, Math.max(choices, widestSpread()), Range.MOST_SERVERS, 1)
                    .from(facility.replicas());
        }
        return new Range(
                        unknown,
                        kind,
                        true,
                        facility.replicas() > 0 && facility.queues() > 1 ? 1 : choices,
                        Range.MOST_SERVERS,
                        1)
                .from(facility.servers() == QueueModel.UNLIMITED ? 1 : facility.servers());
    }

    /** The fewest replicas with which every spread over the station has a meaning. */
    private int widestSpread() {
        return spreads()
                .mapToInt(spread -> Math.max(spread.width(), spread.needed()))
                .max()
                .orElse(1);
    }

    private Stream<Calls.Spread> spreads() {
        return network.expressions()
                .filter(Calls.Spread.class::isInstance)
                .map(Calls.Spread.class::cast)
                .filter(spread -> spread.visit().station().equals(owner));
    }

    @Override
    public Effect effect(Target target) {
        Unknown kind = kindOf(unknown);
        boolean ofFailures = target.row().quantity().equals("failure_probability");
        if (kind == Unknown.CAPACITY) {
            // Room that is added may be filled by visits that time out, give up, or are lost further on.
            boolean onlyDelays = Effect.of(kind, target) == Effect.HINDERS && !target.atLeast() && lossIsFinal();
            return onlyDelays ? Effect.HINDERS : Effect.UNKNOWN;
        }
        return Effect.of(kind, ofFailures ? target.on(Row.of("loss_probability")) : target);
    }

    /** Whether a visit that finds no room ends its request, so that it cannot come back or be made elsewhere. */
    private boolean lossIsFinal() {
        return !station().blocks()
                && network.sources().stream().allMatch(source -> source.users() == 0)
                && !network.forks()
                && network.expressions()
                        .noneMatch(calls -> calls instanceof Calls.InTurn turns && !turns.whileSucceeding());
    }

    @Override
    public Optional<String> whyAlwaysMet(Target target) {
        String name = target.row().names().getOrDefault("station", "");
        if (name.isEmpty()) {
            return target.row().quantity().equals("failure_probability")
                            && !target.atLeast()
                            && !key.equals("capacity")
                            && !network.mayFail()
                    ? Optional.of(
                            "no request can fail without a capacity, a patience or a timeout. Give one, or bound the sojourn")
                    : Optional.empty();
        }
        StationModel station = network.stations().get(network.indexOf(name));
        boolean loses = station.facility().isBounded() || (key.equals("capacity") && name.equals(owner));
        String lacking = switch (target.row().quantity()) {
            case "loss_probability" -> loses ? "" : "capacity";
            case "abandon_probability" -> station.abandons() ? "" : "patience";
            default -> "";
        };
        return lacking.isEmpty() || target.atLeast()
                ? Optional.empty()
                : Optional.of(name + " has no " + lacking + ". Give it one, as with --set " + name + "." + lacking
                        + "=VALUE" + (lacking.equals("capacity") ? ", or solve for " + name + ".capacity" : ""));
    }

    @Override
    public Optional<String> whyNeverMet(Target target) {
        return overloadElsewhere().or(() -> aboveArrivalRate(target)).or(() -> belowService(target));
    }

    /** No request ends before its services and delays are done. */
    private Optional<String> belowService(Target target) {
        Row row = target.row();
        if (target.atLeast() || row.names().containsKey("station")) {
            return Optional.empty();
        }
        String noWait = "even with no wait at all, the service time alone ";
        double bound = target.bound();
        double p = row.at().getOrDefault("p", 0.0);
        double x = row.at().getOrDefault("x", 0.0);
        int k = row.at().getOrDefault("k", 0.0).intValue();
        if (row.quantity().equals("sojourn_quantile") && p > 0 && p < 1) {
            double above = floor(row, (varied, source) -> SojournFloor.tail(varied, source, bound));
            return above > 1 - p
                    ? Optional.of(noWait + "exceeds " + Numbers.text(bound) + " for a share of at least "
                            + Numbers.text(above, 3))
                    : Optional.empty();
        }
        double floor = switch (row.quantity()) {
            case "sojourn_tail" -> floor(row, (varied, source) -> SojournFloor.tail(varied, source, x));
            case "sojourn_moment" ->
                k < 1
                        ? 0
                        : floor(
                                row,
                                (varied, source) ->
                                        SojournFloor.moment(varied, source, k, StrictMath.pow(bound, 1.0 / k)));
            default -> 0;
        };
        return floor > 0 && floor > bound
                ? Optional.of(noWait + "gives at least " + Numbers.text(floor, 3))
                : Optional.empty();
    }

    /** A bound for the row's sources together. Their shares of the successes are known only if they are Poisson and never fail. */
    private double floor(Row row, ToDoubleBiFunction<Network, SourceModel> ofSource) {
        if (key.equals("replicas") && spreads().anyMatch(spread -> spread.width() == 0)) {
            // The number of services then depends on the unknown.
            return 0;
        }
        Network varied = key.equals("capacity") ? at(Range.MOST_CAPACITY) : network;
        List<SourceModel> counted = sourcesOf(row);
        double[] floors = counted.stream()
                .mapToDouble(source -> ofSource.applyAsDouble(varied, source))
                .toArray();
        boolean byRates = !varied.mayFail()
                && counted.stream()
                        .allMatch(source -> source.arrivals()
                                .flatMap(ArrivalProcess::gaps)
                                .filter(Exponential.class::isInstance)
                                .isPresent())
                && question.apply(network).name().equals("stationary");
        if (!byRates) {
            return DoubleStream.of(floors).min().orElse(0);
        }
        double rate = counted.stream().mapToDouble(SourceModel::rate).sum();
        return IntStream.range(0, floors.length)
                .mapToDouble(i -> floors[i] * counted.get(i).rate() / rate)
                .sum();
    }

    private List<SourceModel> sourcesOf(Row row) {
        return network.sources().stream()
                .filter(source ->
                        row.names().getOrDefault("source", source.name()).equals(source.name()))
                .toList();
    }

    /** An overload that remains when the sought station has a server for every visit. */
    private Optional<String> overloadElsewhere() {
        if (key.equals("traffic") || !question.apply(network).name().equals("stationary")) {
            return Optional.empty();
        }
        TrafficEquations traffic = TrafficEquations.of(
                key.equals("users")
                        ? network
                        : key.equals("capacity")
                                ? at(1)
                                : network.with(station().servers(QueueModel.UNLIMITED)));
        return traffic.overloaded().stream()
                .mapToObj(station -> network.stations().get(station).name() + " has a load of at least "
                        + Numbers.text(traffic.leastLoad(station), 4) + " whatever is chosen for " + unknown
                        + ", so there is no steady state")
                .findFirst();
    }

    private Optional<String> aboveArrivalRate(Target target) {
        Row row = target.row();
        if (!row.quantity().equals("throughput")
                || !target.atLeast()
                || row.names().containsKey("station")
                || kindOf(unknown) == Unknown.LOAD) {
            return Optional.empty();
        }
        List<SourceModel> counted = sourcesOf(row);
        double rate = counted.stream().mapToDouble(SourceModel::rate).sum();
        return counted.stream().anyMatch(source -> source.users() > 0)
                        || target.judge(rate).isMet()
                ? Optional.empty()
                : Optional.of("requests arrive at a rate of only " + Numbers.text(rate, 6));
    }

    @Override
    public Optional<String> leavesOut(Target target, List<Target> all) {
        String station = target.row().names().getOrDefault("station", owner);
        if (kindOf(unknown) == Unknown.SERVERS && !station.equals(owner)) {
            return Optional.of("the search assumes that more servers at " + owner + " never harm " + station
                    + ", but fewer may shield it; sweep " + unknown + " with --set to check");
        }
        boolean mayFail = key.equals("capacity") || network.mayFail();
        boolean bounded = all.stream()
                .anyMatch(other -> other.row().quantity().equals("failure_probability")
                        && !other.atLeast()
                        && sourcesOf(other.row()).containsAll(sourcesOf(target.row())));
        return mayFail && !bounded && target.row().quantity().startsWith("sojourn_") && !target.atLeast()
                ? Optional.of(
                        "the sojourn counts only those who succeed, so failures can shorten it; bound failure_probability too")
                : Optional.empty();
    }
}
