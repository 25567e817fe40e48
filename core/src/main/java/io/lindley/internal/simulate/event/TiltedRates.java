package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.network.SourceModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multiplies the rates of a network's exponential clocks by factors. A clock is a Poisson source, a station whose
 * services all have one exponential law, or the exponential think times of a network's only source. Over any stretch of a path the true density over the tilted one is the product
 * over the clocks of g^-N exp((g - 1) A). Here g is the factor, N the number of times that the clock fired, and A its
 * exposure, which is the integral of its true rate.
 *
 * <p>One instance serves a path and its forks. The factors apply to new draws, so {@link Redraws} must follow a change.
 */
public final class TiltedRates {
    private static final int MOST_SOURCES = 16;

    /** The clocks: first these places among the open sources, then these stations, and last any users. */
    private final int[] sources;

    private final int[] stations;
    private final int users;
    private long begunBefore;

    private final double[] rates;
    private final double[] ratesNow;
    private final double[] ones;
    private double[] factors;

    /** For each clock, since {@link #begin}. The firings are complete after {@link #end}. */
    public final double[] firings;

    public final double[] exposures;

    /** Takes over the draws of a path that has not yet run or been forked, and of those of these stations that are clocks. */
    public TiltedRates(NetworkPath path, int[] candidates) {
        Gaps[] gaps = path.requests.sources.gaps;
        sources = IntStream.range(0, gaps.length)
                .filter(i -> gaps[i].process.gaps().orElse(null) instanceof Exponential)
                .limit(MOST_SOURCES)
                .toArray();
        stations = Arrays.stream(candidates)
                .filter(station -> isClock(path, station))
                .toArray();
        SourceModel first = path.program.network.sources().get(0);
        users = path.program.roots.length == 1 && first.think() instanceof Exponential ? first.users() : 0;
        rates = new double[sources.length + stations.length + (users > 0 ? 1 : 0)];
        ratesNow = new double[rates.length];
        ones = new double[rates.length];
        Arrays.fill(ones, 1);
        factors = ones;
        firings = new double[rates.length];
        exposures = new double[rates.length];
        for (int i = 0; i < sources.length; i++) {
            rates[i] = gaps[sources[i]].process.rate();
        }
        for (int i = 0; i < stations.length; i++) {
            for (Node visit : visitsTo(path, stations[i])) {
                takeOver(visit, sources.length + i);
            }
        }
        if (users > 0) {
            takeOver(path.program.thinks[0], rates.length - 1);
        }
    }

    private void takeOver(Node node, int clock) {
        DoubleSupplier plain = Objects.requireNonNull(node.time);
        node.time = () -> plain.getAsDouble() / factors[clock];
        rates[clock] = 1 / Objects.requireNonNull(node.law).mean();
    }

    private static List<Node> visitsTo(NetworkPath path, int station) {
        return Stream.of(path.program.nodes)
                .filter(node -> node.kind == Node.VISIT && node.station == station)
                .toList();
    }

    private static boolean isClock(NetworkPath path, int index) {
        Station station = path.station(index);
        List<Distribution> laws = new ArrayList<>();
        visitsTo(path, index).forEach(visit -> laws.add(Objects.requireNonNull(visit.law)));
        return Redraws.redrawsServices(station.facility)
                && station.service.together == 1
                && laws.stream().distinct().count() == 1
                && laws.get(0) instanceof Exponential;
    }

    /** Takes over the sources of the path or of a fork. Each needs this once, before it runs. */
    public void attach(NetworkPath path) {
        Gaps[] gaps = path.requests.sources.gaps;
        for (int i = 0; i < sources.length; i++) {
            int clock = i;
            Gaps plain = gaps[sources[i]];
            gaps[sources[i]] = new Gaps(plain.process, () -> {
                firings[clock]++;
                return plain.draws.getAsDouble() / factors[clock];
            });
        }
    }

    public int clocks() {
        return rates.length;
    }

    /** From now on, draws with these factors, one for each clock. */
    public void use(double[] newFactors) {
        factors = newFactors;
    }

    /** From now on, draws from the true laws. */
    public void useNone() {
        factors = ones;
    }

    /** Starts to count a stretch of a path. */
    public void begin(NetworkPath path) {
        end(path);
        begunBefore = path.begun();
        Arrays.fill(firings, 0);
        Arrays.fill(exposures, 0);
    }

    /** Reads the clocks' true rates as the path now stands. Returns how fast the log of its weight grows until an event. */
    public double read(NetworkPath path) {
        System.arraycopy(rates, 0, ratesNow, 0, sources.length);
        for (int i = 0; i < stations.length; i++) {
            ratesNow[sources.length + i] = rates[sources.length + i] * workRate(path.station(stations[i]));
        }
        if (users > 0) {
            ratesNow[rates.length - 1] = rates[rates.length - 1] * (double) (users - path.begun() + path.ended());
        }
        double growth = 0;
        for (int clock = 0; clock < rates.length; clock++) {
            growth += (factors[clock] - 1) * ratesNow[clock];
        }
        return growth;
    }

    /** Counts a time that is about to pass at the rates that were just read. */
    public void expose(double time) {
        for (int clock = 0; clock < rates.length; clock++) {
            exposures[clock] += ratesNow[clock] * time;
        }
    }

    /** A server that is held for a call does no work. */
    private static double workRate(Station station) {
        if (!station.holds) {
            return station.workRate();
        }
        double sum = 0;
        for (Replica replica : station.replicas) {
            sum += replica.workRate();
        }
        return sum;
    }

    /** Ends the stretch. */
    public void end(NetworkPath path) {
        if (users > 0) {
            firings[rates.length - 1] = (double) (path.begun() - begunBefore);
        }
        for (int i = 0; i < stations.length; i++) {
            for (int source = 0; source < path.program.roots.length; source++) {
                firings[sources.length + i] += (double) path.takeServices(stations[i], source);
            }
        }
    }
}
