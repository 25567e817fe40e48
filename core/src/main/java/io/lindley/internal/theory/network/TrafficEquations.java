package io.lindley.internal.theory.network;

import static io.lindley.internal.theory.network.LinearEquations.times;

import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.network.StepCounts.Assumption;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The loads that a network's open sources put on its stations: the time for which servers are asked for, over what
 * they can give. Closed sources count for nothing, since their users slow down as queues grow.
 */
public final class TrafficEquations {
    /** A load that is 1 on paper may come out this much lower. */
    private static final double ROUNDING = 1e-12;

    private final Network network;
    private final Map<Assumption, double[]> loads = new EnumMap<>(Assumption.class);

    private TrafficEquations(Network network) {
        this.network = network;
    }

    /** The equations of a valid network. They are solved when a load is first asked for. */
    public static TrafficEquations of(Network network) {
        return new TrafficEquations(network);
    }

    /**
     * A lower bound on a station's load, from the visits that are sure to come and are never cancelled. A server is held
     * for at least the services and delays of its calls. The bound is exact if the station makes no calls, and nothing
     * is lost, gives up, times out or is cancelled. It is infinite if a request's mean number of visits there is.
     */
    public double leastLoad(int station) {
        return loads(Assumption.SURE)[station];
    }

    /**
     * The load if every timeout fired, and every try were used that a timeout or a loss can bring about. Retries stay
     * within their budgets, and the visits that {@code cancel=true} would remove are left out.
     */
    public double stormLoad(int station) {
        return loads(Assumption.STORM)[station];
    }

    /** The load while every visit is served and no timeout fires. */
    double calmLoad(int station) {
        return loads(Assumption.CALM)[station];
    }

    /** The most loaded of the stations whose load is sure to be 1 or more, and whose queue nothing bounds. */
    public OptionalInt overloaded() {
        return worst(this::leastLoad, i -> longestWait(i) == Double.POSITIVE_INFINITY && leastLoad(i) >= 1 - ROUNDING);
    }

    /**
     * The most loaded of the stations that cope while no timeout fires, but whose full queue would outlast a timeout
     * and so bring on a load of 1 or more.
     */
    public OptionalInt stormProne() {
        double timeout = network.expressions()
                .flatMap(calls -> Stream.ofNullable(calls instanceof Calls.Try attempt ? attempt.timeoutLaw() : null))
                .mapToDouble(Distribution::mean)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return worst(this::stormLoad, i -> longestWait(i) > timeout && stormLoad(i) >= 1 - ROUNDING && calmLoad(i) < 1);
    }

    private OptionalInt worst(IntToDoubleFunction load, IntPredicate counts) {
        return IntStream.range(0, network.stations().size())
                .filter(counts)
                .boxed()
                .max(Comparator.comparingDouble(load::applyAsDouble))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
    }

    /** About how long a visit stays when the queue is as long as it can be. */
    private double longestWait(int index) {
        StationModel station = network.stations().get(index);
        Facility facility = station.facility();
        double patience = station.abandons() ? station.patience().orElseThrow().mean() : Double.POSITIVE_INFINITY;
        if (!facility.isBounded()) {
            return patience;
        }
        double service =
                station.service().values().mapToDouble(Distribution::mean).max().orElse(0);
        double rounds = Math.max(1, (double) facility.capacity() / facility.servers());
        return Math.min(Math.min(patience, Double.MAX_VALUE), rounds * service / facility.pace());
    }

    private synchronized double[] loads(Assumption assumption) {
        return loads.computeIfAbsent(assumption, this::solve);
    }

    private double[] solve(Assumption assumption) {
        List<StationModel> stations = network.stations();
        double[] visits = new double[stations.size()];
        double[] serving = new double[stations.size()];
        double[] calling = new double[stations.size()];
        for (SourceModel source : network.sources()) {
            if (source.rate() == 0) {
                continue;
            }
            Routes routes = new Routes(network, source);
            Outcomes outcomes = new Outcomes(routes);
            LeastTimes leastTimes = null;
            for (StepCounts.Step step : new StepCounts(routes, outcomes, assumption).list()) {
                if (step.calls() instanceof Calls.Visit visit) {
                    int i = network.indexOf(visit.station());
                    double rate = source.rate() * step.count();
                    visits[i] += rate;
                    serving[i] += times(rate, network.serviceOf(visit, source).mean());
                    if (!network.callsOf(visit, source).equals(Calls.NOTHING)) {
                        leastTimes = leastTimes == null ? new LeastTimes(routes, outcomes) : leastTimes;
                        calling[i] += times(rate, leastTimes.ofCalls(visit));
                    }
                }
            }
        }
        return IntStream.range(0, stations.size())
                .mapToDouble(i -> load(stations.get(i), visits[i], serving[i], calling[i]))
                .toArray();
    }

    private double load(StationModel station, double visits, double serving, double calling) {
        Facility facility = station.facility();
        if (visits == Double.POSITIVE_INFINITY) {
            return visits;
        }
        if (facility.servers() == QueueModel.UNLIMITED) {
            return 0;
        }
        double work = facility.together() > 1 ? times(visits, shortestService(station)) : serving;
        double[] speeds = facility.speeds();
        double speed = (speeds.length == 0 ? 1 : speeds[speeds.length - 1]) * facility.together();
        // Calls go on during a pause, so they need not add to the time that pauses take from services.
        return times(Math.max(work / facility.pace(), work / speed + calling), 1 / facility.meanServers());
    }

    /** A group has the service time of its first member, who may always be of the quickest kind. */
    private double shortestService(StationModel station) {
        Stream<Distribution> own = network.expressions()
                .flatMap(calls -> Stream.ofNullable(
                        calls instanceof Calls.Visit visit && visit.station().equals(station.name())
                                ? visit.ownService()
                                : null));
        boolean bySize = station.facility().discipline().readsSizes();
        return Stream.concat(
                        network.sources().stream().map(each -> station.service().forSource(each.name())), own)
                .mapToDouble(law -> bySize ? law.min() : law.mean())
                .min()
                .orElse(0);
    }
}
