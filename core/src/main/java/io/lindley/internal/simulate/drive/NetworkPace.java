package io.lindley.internal.simulate.drive;

import io.lindley.base.errors.RunStopped;
import io.lindley.base.text.Numbers;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Facility;
import io.lindley.model.StepFunction;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a trial run shows of a network's steady state. These are rough figures that size the warm-up and the chunks, and
 * warn of a short run. No estimate is built from them.
 *
 * @param replicationTime the simulated time of one replication, in which about 16 requests begin
 * @param eventRate the events in a unit of time
 * @param memory the time over which the state stays correlated
 * @param warmUp the time that a path is given to forget its empty start
 * @param period the time after which all profiles and schedules repeat; infinite if there are none
 * @param busyServers by station, the mean number of servers held
 */
public record NetworkPace(
        double replicationTime, double eventRate, double memory, double warmUp, double period, List<Double> busyServers)
        implements Serializable {
    private static final long FIRST_EVENTS = 1 << 14;
    private static final long MOST_EVENTS = 1 << 21;

    /** The trial ends once its last part has lasted this many times the memory that it measured. */
    private static final double MEMORIES_OF_TRIAL = 200;

    /** The pull of the empty start decays as exp(-t / (4 memory)) at the slowest, so to under 1% at the first batch. */
    private static final double MEMORIES_OF_WARM_UP = 24;

    /** The queues get no more events than this to relax in. The run's own test of drift then judges them. */
    private static final double MOST_WARM_UP_EVENTS = 1 << 22;

    /** The most events that a warm-up spends on what takes a known time, such as a request's way. */
    private static final double MOST_EVENTS_OF_WAY = 1 << 25;

    /** The trial says little of the sizes that it has met fewer times than this. */
    private static final double FEW_JOBS = 4;

    /** Delays of which fewer than this many are under way count as rare, and the intervals allow for those. */
    private static final int MANY_DELAYS = 16;

    /** Runs parts of one path, each twice as long as the last, and reads the last. */
    public static NetworkPace of(Network network) {
        NetworkRun run = NetworkRun.trial(network);
        NetworkTotals totals = new NetworkTotals(network, 2, -1, new double[0], false);
        run.restart();
        long users = network.sources().stream().mapToLong(SourceModel::users).sum();

        double elapsed = 0;
        for (long events = FIRST_EVENTS + 4 * users; ; events *= 2) {
            long before = run.path.events();
            totals.open(run.path);
            double time = run.runFor(Double.POSITIVE_INFINITY, totals::keepUp, before + events);
            totals.close(run.path, time);
            run.path.refuseDeadlock();
            if (!(time > 0) || run.path.untilEvent() == Double.POSITIVE_INFINITY) {
                throw new RunStopped(
                        "the network comes to a standstill, in which nothing more happens, so it has no steady state to measure");
            }
            elapsed += time;
            double longDelay = run.path.longDelay(MANY_DELAYS, elapsed);
            double settling = Math.max(longDelay, elapsed * run.path.settlingOfBudgets());
            NetworkPace pace = read(network, totals, (double) (run.path.events() - before), longDelay);
            boolean warm = before > 0 && elapsed - time > settling;
            if ((warm && time > MEMORIES_OF_TRIAL * pace.memory) || events >= MOST_EVENTS) {
                return pace.outlasting(settling);
            }
        }
    }

    /**
     * A queue relaxes in about its variance over its throughput. That is 1/(μ(1 - ρ)²) for M/M/1, and the mean service
     * for M/M/∞. A request's whole way adds to the memory, and must have been gone through before a path is warm. So do
     * long delays, which the trial may not see end, or which no request waits for.
     */
    private static NetworkPace read(Network network, NetworkTotals totals, double events, double longDelay) {
        double time = totals.time;
        double relaxation = slowestCycle(network);
        double visits = 0;
        for (int i = 0; i < totals.stations.length; i++) {
            NetworkTotals.OfStation station = totals.stations[i];
            double[] powers = station.visits[0].queuePowers;
            double spread = powers[2] - powers[1] * powers[1] / time;
            if (station.arrivals > 0) {
                double seen = spread / (station.arrivals - station.flow.lost + 1);
                relaxation = Math.max(relaxation, seen + unmetRelaxation(network, i, totals));
            }
            visits += station.arrivals;
        }
        double[] sojourns = totals.requests[0].sojourns.powers;
        double way = sojourns[0] > 0 ? Math.sqrt(sojourns[2] / sojourns[0]) : 0;
        double requests = openRate(network) > 0 && network.sources().stream().allMatch(source -> source.users() == 0)
                ? openRate(network) * time
                : totals.begun > 0 ? totals.begun : Math.max(1, visits);
        double warmUp = Math.min(MEMORIES_OF_WARM_UP * relaxation, MOST_WARM_UP_EVENTS * time / events)
                + Math.min(4 * (way + longestThought(network)), MOST_EVENTS_OF_WAY * time / events);
        return new NetworkPace(
                BatchMeans.ARRIVALS_A_REPLICATION * time / requests,
                events / time,
                Math.max(relaxation + Math.max(way / 4, longDelay / 8), time / events),
                Math.max(warmUp, FIRST_EVENTS * time / events),
                periodOf(network),
                Stream.of(totals.stations)
                        .map(station -> station.flow.serverTime / time)
                        .toList());
    }

    /**
     * What a station's relaxation gains from services too long for the trial to have met. A line relaxes in about
     * λ E B²/(c(1 - ρ))², and this is the part of that from the few largest jobs on. A line that something bounds lacks the
     * factor 1 - ρ. A law without a variance adds nothing, since the rows that it spoils get no interval.
     */
    private static double unmetRelaxation(Network network, int index, NetworkTotals totals) {
        StationModel model = network.stations().get(index);
        NetworkTotals.OfStation station = totals.stations[index];
        Facility facility = model.facility();
        double servers = facility.serversOfQueue();
        double rate = station.arrivals / totals.time / facility.queues();
        double seenLoad = station.flow.serverTime / totals.time / facility.queues() / servers;
        boolean bounded = facility.isBounded()
                || model.abandons()
                || network.sources().stream().anyMatch(source -> source.users() > 0);
        return model.service()
                .values()
                .filter(law -> law.tailIndex() > 2)
                .mapToDouble(law -> {
                    double met = law.upperQuantile(Math.min(0.5, FEW_JOBS / station.arrivals));
                    double load = Math.max(seenLoad, rate * law.mean() / servers);
                    double spare = servers * (bounded || load >= 1 ? 1 : 1 - load);
                    return rate * law.partialMoment(2, met) / spare / spare;
                })
                .max()
                .orElse(0);
    }

    private static double openRate(Network network) {
        return network.sources().stream().mapToDouble(SourceModel::rate).reduce(0, Double::sum);
    }

    /** This pace, with a warm-up that outlasts a time for which the start is sure to be felt. */
    private NetworkPace outlasting(double settling) {
        if (settling * eventRate > MOST_EVENTS_OF_WAY) {
            throw new RunStopped("the network takes about " + Numbers.text(settling * eventRate, 1)
                    + " events to reach its steady state, for a long delay or a large retry burst, and the limit is 3e7;"
                    + " shorten that, or ask for `transient`");
        }
        return withWarmUpOf(Math.min(2 * settling, MOST_EVENTS_OF_WAY / eventRate) / replicationTime);
    }

    private static double longestThought(Network network) {
        return network.sources().stream()
                .mapToDouble(source -> source.think().upperQuantile(0.01))
                .max()
                .orElse(0);
    }

    /** The longest cycle of bursts or of pauses. A trial may be too short to meet one. */
    private static double slowestCycle(Network network) {
        return DoubleStream.concat(
                        network.sources().stream()
                                .flatMap(source -> source.arrivals().stream())
                                .filter(process -> !process.repeats())
                                .mapToDouble(process -> process.arrivalsInCycle() / process.rate()),
                        network.stations().stream()
                                .flatMap(station -> station.facility().pauses().stream())
                                .mapToDouble(pauses -> pauses.cycle() / 4))
                .max()
                .orElse(0);
    }

    private static double periodOf(Network network) {
        return DoubleStream.concat(
                        network.sources().stream()
                                .flatMap(source -> source.arrivals().stream())
                                .mapToDouble(ArrivalProcess::period),
                        network.stations().stream()
                                .mapToDouble(station -> station.facility().period()))
                .reduce(Double.POSITIVE_INFINITY, StepFunction::commonPeriod);
    }

    /** This pace, with a warm-up of at least this many replications. */
    public NetworkPace withWarmUpOf(double replications) {
        return new NetworkPace(
                replicationTime,
                eventRate,
                memory,
                Math.max(warmUp, replications * replicationTime),
                period,
                busyServers);
    }

    /** This time, in whole periods if there is a period, so that every time of day counts alike. */
    public double inWholePeriods(double time) {
        return period < Double.POSITIVE_INFINITY ? period * Math.max(1, Math.rint(time / period)) : time;
    }
}
