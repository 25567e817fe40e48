package io.lindley.network;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Finds the loops that can run for ever in no time. A loop that only goes round a random number of times, as a choice
 * with a way out does, is harmless.
 *
 * <p>For each expression it asks how it can be sure to go, at some state of the network, without time passing: to a
 * success, to a failure, or round and round. Stations refer to each other, so their answers are revised until they settle.
 */
final class InstantLoops {
    private static final int SUCCEEDS = 1;
    private static final int FAILS = 2;
    private static final int CIRCLES = 4;

    private final Network network;
    private final boolean neverCrowded;
    private final long users;

    InstantLoops(Network network) {
        this.network = network;
        users = network.sources().stream().mapToLong(SourceModel::users).sum();
        neverCrowded = network.isClosed() && !network.forks();
    }

    void refuse() {
        network.sources().forEach(source -> new OfSource(source).refuse());
    }

    private final class OfSource {
        private final SourceModel source;

        /** How each station's calls and its next can go. At first they are taken to circle. */
        private final int[] ofCalls = new int[network.stations().size()];

        private final int[] ofNext = new int[network.stations().size()];

        OfSource(SourceModel source) {
            this.source = source;
            Arrays.fill(ofCalls, CIRCLES);
            Arrays.fill(ofNext, CIRCLES);
        }

        void refuse() {
            boolean changed = true;
            for (int round = 0; changed && round <= 2 * ofCalls.length + 2; round++) {
                changed = false;
                for (int step = 0; step < ofCalls.length; step++) {
                    changed |= revise(round % 2 == 0 ? ofCalls.length - 1 - step : step);
                }
            }
            if (source.users() > 0 && source.think().mean() == 0 && outcomes(source.calls()) != 0) {
                throw new BadArgument(
                        "source." + source.name(),
                        "its users do not think, and a request can end at once, as one that is lost does, so time would never pass; give a think time");
            }
            for (int i = 0; i < ofCalls.length && !changed; i++) {
                StationModel station = network.stations().get(i);
                if ((outcomes(Calls.visit(station.name())) & CIRCLES) != 0) {
                    throw new BadArgument(
                            "station." + station.name(),
                            "a visit here can go round a loop for ever in no time; give one of its stations a service, or add a delay");
                }
            }
        }

        private boolean revise(int index) {
            StationModel station = network.stations().get(index);
            int calls = outcomes(station.calls().forSource(source.name()));
            int next = outcomes(station.next().forSource(source.name()));
            boolean changed = calls != ofCalls[index] || next != ofNext[index];
            ofCalls[index] = calls;
            ofNext[index] = next;
            return changed;
        }

        private int outcomes(Calls calls) {
            if (calls instanceof Calls.Visit visit) {
                return ofVisit(visit);
            }
            if (calls instanceof Calls.Delay delay) {
                return delay.law().mean() == 0 ? SUCCEEDS : 0;
            }
            if (calls instanceof Calls.InTurn turns) {
                int goesOn = turns.whileSucceeding() ? SUCCEEDS : FAILS;
                int found = goesOn;
                for (Calls part : turns.parts()) {
                    found = then(found, goesOn, outcomes(part));
                }
                return found;
            }
            if (calls instanceof Calls.Choice choice) {
                return ofChoice(choice);
            }
            if (calls instanceof Calls.Try attempt) {
                return ofTry(attempt);
            }
            return calls instanceof Calls.AtOnce atOnce
                    ? ofAtOnce(atOnce)
                    : outcomes(calls.parts().get(0));
        }

        /** The outcomes of one step, and of another that follows it where it has the outcome {@code goesOn}. */
        private int then(int first, int goesOn, int second) {
            return (first & ~goesOn) | ((first & goesOn) != 0 ? second : 0);
        }

        private int ofVisit(Calls.Visit visit) {
            StationModel station = network.stationOf(visit);
            int index = network.indexOf(visit.station());
            boolean full = station.facility().isBounded()
                    && !(neverCrowded && users <= station.facility().capacity());
            boolean givesUp =
                    station.abandons() && station.patience().orElseThrow().mean() == 0;
            Calls own = visit.ownCalls();
            int served = network.serviceOf(visit, source).mean() > 0
                    ? 0
                    : then(own == null ? ofCalls[index] : outcomes(own), SUCCEEDS, ofNext[index]);
            return served | (full || givesUp ? FAILS : 0);
        }

        /** It is sure to take no time only if every part is, and to circle only if every part does. */
        private int ofChoice(Calls.Choice choice) {
            int found = choice.leftOver() > 0 ? SUCCEEDS : 0;
            int circles = choice.leftOver() > 0 ? 0 : CIRCLES;
            for (int i = 0; i < choice.parts().size(); i++) {
                int part = choice.probabilities().get(i) > 0
                        ? outcomes(choice.parts().get(i))
                        : CIRCLES;
                if (part == 0) {
                    return 0;
                }
                found |= part & ~CIRCLES;
                circles &= part;
            }
            return found | circles;
        }

        private int ofTry(Calls.Try attempt) {
            Distribution timeout = attempt.timeoutLaw();
            Distribution backoff = attempt.backoffLaw();
            int once = outcomes(attempt.part()) | (timeout != null && timeout.mean() == 0 ? FAILS : 0);
            boolean waits =
                    attempt.mostTries() > 1 && attempt.retryBudget() == null && backoff != null && backoff.mean() > 0;
            return waits ? once & ~FAILS : once;
        }

        private int ofAtOnce(Calls.AtOnce atOnce) {
            int[] parts = atOnce.parts().stream().mapToInt(this::outcomes).toArray();
            IntUnaryOperator count = outcome -> (int)
                    Arrays.stream(parts).filter(part -> (part & outcome) != 0).count();
            return (count.applyAsInt(SUCCEEDS) >= atOnce.needed() ? SUCCEEDS : 0)
                    | (count.applyAsInt(FAILS) > parts.length - atOnce.needed() ? FAILS : 0)
                    | (count.applyAsInt(CIRCLES) > 0 ? CIRCLES : 0);
        }
    }
}
