package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which moments of a network are finite, and which have estimators of finite variance. No theory covers every network,
 * so the bounds here are those of one station, applied to everything that a big job could hold up. A row that they
 * cannot vouch for gets no interval.
 */
final class NetworkTails {
    private static final double LIGHT = Double.POSITIVE_INFINITY;

    private final Network network;

    /** By station, a bound from below on the tail index of the time for which a visit needs a server, and of its next. */
    private final double[] holding;

    private final double[] onward;

    /** The same for the longest that a line can last, anywhere. A burst that it lets go may reach any other station. */
    private double lines = LIGHT;

    private final Finiteness pace;

    /** For paths up to a time, in which no line has had long to grow. */
    NetworkTails(Network network) {
        this.network = network;
        holding = new double[network.stations().size()];
        onward = new double[holding.length];
        Stream<Distribution> pacing = network.sources().stream().anyMatch(source -> source.users() > 0)
                ? network.laws()
                : network.sources().stream()
                        .flatMap(source -> source.arrivals().flatMap(ArrivalProcess::gaps).stream());
        pace = Finiteness.of(true, pacing.allMatch(law -> law.tailIndex() > 2));
        Arrays.fill(holding, LIGHT);
        Arrays.fill(onward, LIGHT);
        for (boolean changed = network.laws().anyMatch(law -> law.tailIndex() < LIGHT); changed; ) {
            changed = revise();
        }
    }

    /** For the steady state, in which each station holds about this many servers. */
    NetworkTails(Network network, List<Double> busyServers) {
        this(network);
        boolean closed = network.isClosed() && !network.forks();
        for (int i = 0; i < holding.length && !closed; i++) {
            lines = Math.min(lines, lineIndex(network.stations().get(i), holding[i], busyServers.get(i)));
        }
    }

    /** A line needs as many big jobs at once as leave too few servers for the load (Foss and Korshunov 2006). */
    private static double lineIndex(StationModel station, double index, double busy) {
        Facility facility = station.facility();
        boolean bounded = (facility.isBounded() && !station.blocks())
                || (station.abandons() && station.patience().orElseThrow().tailIndex() == LIGHT);
        if (bounded) {
            return LIGHT;
        }
        double places =
                Math.max(facility.serversOfQueue(), facility.discipline().limit());
        double held =
                Math.min(places - 1, Math.floor(1.02 * busy / facility.queues() / facility.serversOfQueue() * places));
        boolean passes = facility.discipline().passesBigJobs() || facility.servers() == QueueModel.UNLIMITED;
        double jobs = Math.min(places - held, HoldUp.fewestJobs(facility, 1, 1.02 * busy / facility.meanServers()));
        return Math.min(passes ? LIGHT : jobs * (index - 1), facility.pauseTailIndex() - 1);
    }

    private boolean revise() {
        double[] before = DoubleStream.concat(Arrays.stream(holding), Arrays.stream(onward))
                .toArray();
        network.expressions().forEach(calls -> {
            if (calls instanceof Calls.Visit visit) {
                lower(
                        holding,
                        network.indexOf(visit.station()),
                        Math.min(indexOf(visit.ownService()), indexOf(visit.parts())));
            }
        });
        for (int i = holding.length - 1; i >= 0; i--) {
            StationModel station = network.stations().get(i);
            lower(
                    holding,
                    i,
                    station.service()
                            .values()
                            .mapToDouble(Distribution::tailIndex)
                            .min()
                            .orElseThrow());
            lower(
                    holding,
                    i,
                    Math.min(
                            station.facility().pauseTailIndex(),
                            indexOf(station.calls().values().toList())));
            lower(holding, i, blockedIndex(station));
            lower(onward, i, indexOf(station.next().values().toList()));
        }
        return !Arrays.equals(
                before,
                DoubleStream.concat(Arrays.stream(holding), Arrays.stream(onward))
                        .toArray());
    }

    /** A visit that is blocked keeps its server for as long as one at the next station keeps its own. */
    private double blockedIndex(StationModel station) {
        return station.next()
                .values()
                .flatMap(next -> next.withAllInside().stream())
                .mapToDouble(calls -> calls instanceof Calls.Visit visit
                                && network.stationOf(visit).blocks()
                        ? holding[network.indexOf(visit.station())]
                        : LIGHT)
                .min()
                .orElse(LIGHT);
    }

    private static void lower(double[] indices, int station, double index) {
        indices[station] = Math.min(indices[station], index);
    }

    private static double indexOf(@Nullable Distribution law) {
        return law == null ? LIGHT : law.tailIndex();
    }

    private double indexOf(List<Calls> parts) {
        return parts.stream().mapToDouble(this::indexOf).min().orElse(LIGHT);
    }

    private double indexOf(Calls calls) {
        if (calls instanceof Calls.Visit visit) {
            int station = network.indexOf(visit.station());
            return Math.min(holding[station], onward[station]);
        }
        if (calls instanceof Calls.Try attempt) {
            double timeout = attempt.timeoutLaw() == null ? 0 : indexOf(attempt.timeoutLaw());
            return Math.min(Math.max(timeout, indexOf(attempt.part())), indexOf(attempt.backoffLaw()));
        }
        return calls instanceof Calls.Delay delay ? delay.law().tailIndex() : indexOf(calls.parts());
    }

    /** A line that lasts for x adds about x^(k+1) to the total of a k-th moment. */
    private Finiteness behindLines(int k) {
        return k >= lines ? Finiteness.UNKNOWN : Finiteness.of(true, 2 * k + 1 < lines);
    }

    private static Finiteness ofTimes(double index, int k) {
        return Finiteness.ofMean(index / k, false).sureIf(false);
    }

    /** Of the k-th moment of the sojourn of the requests of some sources. */
    Finiteness requests(List<SourceModel> sources, int k) {
        boolean timedOut = sources.stream()
                .allMatch(source -> source.calls() instanceof Calls.Try attempt
                        && attempt.timeoutLaw() != null
                        && indexOf(attempt.timeoutLaw()) == LIGHT);
        Finiteness own =
                ofTimes(indexOf(sources.stream().map(SourceModel::calls).toList()), k);
        return timedOut ? own : own.and(behindLines(k));
    }

    /** Of the k-th moment of the stay at a station. */
    Finiteness stay(int station, int k) {
        return ofTimes(holding[station], k).and(queue(station, k));
    }

    /** Of the k-th moment of the number at a station. */
    Finiteness queue(int station, int k) {
        return network.stations().get(station).facility().isBounded()
                ? Finiteness.FINITE_VARIANCE
                : behindLines(k).and(ofTimes(holding[station], 1));
    }

    /** Of a throughput, or any other average over time. It follows the gaps of open sources, and every time that a closed user may wait for. */
    Finiteness throughput() {
        return pace;
    }

    /** Of the share of a station's servers that are held. */
    Finiteness utilisation(int station) {
        return pace.and(Finiteness.of(true, holding[station] > 2));
    }
}
