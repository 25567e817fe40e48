package io.lindley.study;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The least time in which a request of one source can succeed: that of its quickest route, with no wait. Stations refer
 * to each other, so their times are lowered from infinity until they settle, as for shortest paths (Bellman 1958).
 */
final class LeastSojourn {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int MOST_ROUNDS = 64;

    private final Network network;
    private final SourceModel source;
    private final ToDoubleFunction<Distribution> least;
    private final double[] ofCalls;
    private final double[] ofNext;

    private LeastSojourn(Network network, SourceModel source, ToDoubleFunction<Distribution> least) {
        this.network = network;
        this.source = source;
        this.least = least;
        ofCalls = new double[network.stations().size()];
        Arrays.fill(ofCalls, NEVER);
        ofNext = ofCalls.clone();
    }

    /** The least sojourn of these sources' requests if it is an atom, as a sum of fixed times is. Otherwise 0. */
    static Distribution atomOf(Network network, List<SourceModel> sources) {
        double byAtoms = of(network, sources, law -> law.atom(law.min()) > 0 ? law.min() : NEVER);
        boolean isAtom = byAtoms >= 1e-100 && byAtoms <= 1e100 && byAtoms == of(network, sources, Distribution::min);
        return Deterministic.of(isAtom ? byAtoms : 0);
    }

    private static double of(Network network, List<SourceModel> sources, ToDoubleFunction<Distribution> least) {
        return min(sources.stream().mapToDouble(source -> new LeastSojourn(network, source, least).settled()));
    }

    /** Where the times do not settle, only 0 is known to be a bound. */
    private double settled() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean changed = false;
            for (int step = 0; step < ofCalls.length; step++) {
                changed |= lower(round % 2 == 0 ? ofCalls.length - 1 - step : step);
            }
            if (!changed) {
                return time(source.calls());
            }
        }
        return 0;
    }

    private boolean lower(int index) {
        StationModel station = network.stations().get(index);
        double calls = time(station.calls().forSource(source.name()));
        double next = time(station.next().forSource(source.name()));
        boolean changed = calls < ofCalls[index] || next < ofNext[index];
        ofCalls[index] = calls;
        ofNext[index] = next;
        return changed;
    }

    private double time(Calls calls) {
        if (calls instanceof Calls.Visit visit) {
            return ofVisit(visit);
        }
        if (calls instanceof Calls.Delay delay) {
            return least.applyAsDouble(delay.law());
        }
        if (calls instanceof Calls.Choice choice) {
            return choice.leftOver() > 0
                    ? 0
                    : min(IntStream.range(0, choice.parts().size())
                            .filter(part -> choice.probabilities().get(part) > 0)
                            .mapToDouble(part -> time(choice.parts().get(part))));
        }
        DoubleStream parts = calls.parts().stream().mapToDouble(this::time);
        if (calls instanceof Calls.AtOnce atOnce) {
            return parts.sorted().toArray()[atOnce.needed() - 1];
        }
        return calls instanceof Calls.InTurn turns && turns.whileSucceeding()
                ? parts.reduce(0, Double::sum)
                : min(parts);
    }

    /** A visit that is served with others takes the first one's time, which may be that of any source. */
    private double ofVisit(Calls.Visit visit) {
        int index = network.indexOf(visit.station());
        Facility facility = network.stationOf(visit).facility();
        double service = facility.together() > 1
                ? 0
                : least.applyAsDouble(network.serviceOf(visit, source)) / facility.highestSpeed();
        Calls own = visit.ownCalls();
        return service + (own == null ? ofCalls[index] : time(own)) + ofNext[index];
    }

    private static double min(DoubleStream times) {
        return times.min().orElse(NEVER);
    }
}
