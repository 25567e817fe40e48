package io.lindley.study;

import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Which visits and requests of a network may starve: be passed by later arrivals for longer than any run. It errs towards
 * "may". Stations refer to each other, so what is known of each is passed on until nothing changes.
 */
final class Starvation {
    // What a run of an expression may do, as bits.
    private static final int FAILS = 1;
    private static final int STARVES = 2;
    private static final int STARVES_AND_FAILS = 4;

    private static final int MOST_ROUNDS = 64;

    private final Network network;
    private final BitSet starving = new BitSet();
    private final BitSet cancelled = new BitSet();
    private final int[] ofSources;

    Starvation(Network network) {
        this.network = network;
        ofSources = new int[network.sources().size()];
        IntStream.range(0, network.stations().size())
                .filter(station -> overtakes(network.stations().get(station).facility()))
                .forEach(starving::set);
        if (starving.isEmpty()) {
            return;
        }
        Calls cancelling =
                Calls.seq(network.expressions().filter(Calls::cancels).toArray(Calls[]::new));
        for (int index = 0; index < ofSources.length; index++) {
            SourceModel source = network.sources().get(index);
            ofSources[index] = new Route(source).settled();
            cancelled.or(network.stationsOf(source.calls(cancelling)));
        }
    }

    private static boolean overtakes(Facility facility) {
        Discipline discipline = facility.discipline();
        return discipline.overtakes()
                && facility.servers() < QueueModel.UNLIMITED
                && !(discipline.isolates() && discipline.isSymmetric());
    }

    /** Whether a visit to this station may starve, there or in one of its calls. */
    boolean atStation(int station) {
        return starving.get(station);
    }

    /** Whether every visit that this station admits is served in the end. */
    boolean servesAll(int station) {
        return !network.stations().get(station).abandons() && !cancelled.get(station);
    }

    boolean ofSource(int source) {
        return (ofSources[source] & STARVES) != 0;
    }

    /** Whether every request that starves would succeed in the end. Others may fail, as when they find no room. */
    boolean endsInSuccess() {
        return IntStream.of(ofSources).noneMatch(may -> (may & STARVES_AND_FAILS) != 0);
    }

    /** What may happen when both must succeed, and the second follows the first. */
    private static int then(int first, int second) {
        return first | second | ((first & STARVES) != 0 && (second & FAILS) != 0 ? STARVES_AND_FAILS : 0);
    }

    /** The stations as the requests of one source meet them. */
    private final class Route {
        private final SourceModel source;
        private final int[] ofCalls = new int[network.stations().size()];
        private final int[] ofNext = new int[ofCalls.length];

        Route(SourceModel source) {
            this.source = source;
        }

        int settled() {
            for (int round = 0; round < MOST_ROUNDS; round++) {
                boolean changed = false;
                for (int step = 0; step < ofCalls.length; step++) {
                    changed |= update(round % 2 == 0 ? ofCalls.length - 1 - step : step);
                }
                if (!changed) {
                    return of(source.calls(), false);
                }
            }
            starving.or(network.stationsOf(source));
            return STARVES | (network.mayFail() ? FAILS | STARVES_AND_FAILS : 0);
        }

        private boolean update(int index) {
            StationModel station = network.stations().get(index);
            int calls = of(station.calls().forSource(source.name()), false);
            int next = of(station.next().forSource(source.name()), true);
            boolean changed = calls != ofCalls[index] || next != ofNext[index];
            ofCalls[index] = calls;
            ofNext[index] = next;
            return changed;
        }

        /** A visit that is sent by {@code next} waits for room at a station that blocks, and is not lost. */
        private int of(Calls calls, boolean sentByNext) {
            if (calls instanceof Calls.Visit visit) {
                return ofVisit(visit, sentByNext);
            }
            boolean chooses = calls instanceof Calls.Choice;
            int[] parts = calls.parts().stream()
                    .mapToInt(part -> of(part, sentByNext && chooses))
                    .toArray();
            int any = IntStream.of(parts).reduce(0, (one, other) -> one | other);
            if (calls instanceof Calls.InTurn turns) {
                if (turns.whileSucceeding()) {
                    return IntStream.of(parts).reduce(0, Starvation::then);
                }
                return IntStream.of(parts).allMatch(part -> (part & FAILS) != 0) ? any | FAILS : any & STARVES;
            }
            if (calls instanceof Calls.Try attempt) {
                return attempt.timeoutLaw() == null ? any : then(any, FAILS);
            }
            // Of parts that run at once, one may fail while another starves.
            return chooses ? any : then(any, any);
        }

        private int ofVisit(Calls.Visit visit, boolean sentByNext) {
            int index = network.indexOf(visit.station());
            StationModel station = network.stationOf(visit);
            Calls own = visit.ownCalls();
            int calls = own == null ? ofCalls[index] : of(own, false);
            if ((calls & STARVES) != 0) {
                starving.set(index);
            }
            int admission = station.facility().isBounded() && !(sentByNext && station.blocks()) ? FAILS : 0;
            int wait = then(overtakes(station.facility()) ? STARVES : 0, station.abandons() ? FAILS : 0);
            return then(then(admission | wait, calls), ofNext[index]);
        }
    }
}
