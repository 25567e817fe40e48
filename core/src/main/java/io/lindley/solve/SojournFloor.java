package io.lindley.solve;

import io.lindley.distribution.Distribution;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lower bounds on the sojourn of a source's successful requests, whatever the servers: those of its services and delays
 * with no wait. Each time is rounded down to a grid, and a law is the array of its chances of passing each point.
 *
 * <p>If failures may pick out the slow requests or the long routes, only the least possible time is used.
 */
final class SojournFloor {
    private static final int CELLS = 1024;

    /** An expression that is nested deeper is taken to last no time, which still gives a bound. */
    private static final int DEEPEST = 48;

    /** So is whatever follows this many expressions and sums, which the sources share. */
    private static final int MOST_STEPS = 2000;

    private static final int WIDEST_SPREAD = 256;

    /** An allowance for rounding, so that a target at the bound itself is left to the search. */
    private static final double SLACK = 1 - 1e-9;

    private final Network network;
    private final SourceModel source;
    private final boolean unbiased;
    private final double span;
    private final IdentityHashMap<Calls, double[]> known = new IdentityHashMap<>();
    private int stepsLeft;

    private SojournFloor(Network network, SourceModel source, double span) {
        this.network = network;
        this.source = source;
        this.span = span;
        unbiased = failsBlindly();
        stepsLeft = MOST_STEPS / network.sources().size();
    }

    /** A lower bound on the chance of a sojourn above this level. */
    static double tail(Network network, SourceModel source, double level) {
        return level > 0 ? SLACK * new SojournFloor(network, source, level).law(source.calls(), 0)[CELLS] : 0;
    }

    /** A lower bound on a moment, which is closest if the sojourn is of about this scale. */
    static double moment(Network network, SourceModel source, int order, double scale) {
        double best = 0;
        for (double span = 2 * scale; span > 0 && span < 200 * scale; span *= 8) {
            double[] law = new SojournFloor(network, source, span).law(source.calls(), 0);
            double sum = 0;
            for (int i = 1; i <= CELLS; i++) {
                sum += (law[i] - (i < CELLS ? law[i + 1] : 0)) * StrictMath.pow(span * i / CELLS, order);
            }
            best = Math.max(best, SLACK * sum);
        }
        return best;
    }

    /** Whether a request can fail only before its first service, and whatever its sizes are. */
    private boolean failsBlindly() {
        if (network.expressions()
                .anyMatch(calls -> calls.equals(Calls.FAIL)
                        || (calls instanceof Calls.Try attempt && attempt.timeoutLaw() != null))) {
            return false;
        }
        return network.stationsOf(source).stream()
                .mapToObj(network.stations()::get)
                .filter(station -> station.facility().isBounded() || station.abandons())
                .allMatch(this::isBlindEntrance);
    }

    private boolean isBlindEntrance(StationModel station) {
        Optional<String> name = Optional.of(station.name());
        long entrances = network.sources().stream()
                .filter(each -> entrance(each.calls()).equals(name))
                .count();
        long visits = network.expressions()
                .filter(calls -> calls instanceof Calls.Visit && entrance(calls).equals(name))
                .count();
        Discipline discipline = station.facility().discipline();
        return entrance(source.calls()).equals(name)
                && visits == entrances
                && !(station.abandons() && discipline.readsSizes());
    }

    private static Optional<String> entrance(Calls calls) {
        if (calls instanceof Calls.InTurn turns
                && turns.whileSucceeding()
                && !turns.parts().isEmpty()) {
            return entrance(turns.parts().get(0));
        }
        return calls instanceof Calls.Visit visit ? Optional.of(visit.station()) : Optional.empty();
    }

    /** The first entry is 1, and each other is at most the chance of a time above its point. */
    private double[] law(Calls calls, int depth) {
        double[] law = known.get(calls);
        if (law == null) {
            law = depth > DEEPEST || --stepsLeft < 0 ? none() : compute(calls, depth + 1);
            known.put(calls, law);
        }
        return law;
    }

    private double[] compute(Calls calls, int depth) {
        if (calls instanceof Calls.Visit visit) {
            // A visit that is served with others takes the first one's time, which may be that of any source.
            Facility facility = network.stationOf(visit).facility();
            double[] service = facility.together() > 1
                    ? none()
                    : onGrid(network.serviceOf(visit, source), facility.highestSpeed());
            return sum(
                    sum(service, law(network.callsOf(visit, source), depth)),
                    law(network.nextOf(visit, source), depth));
        }
        if (calls instanceof Calls.Delay delay) {
            return onGrid(delay.law(), 1);
        }
        List<double[]> parts =
                calls.parts().stream().map(part -> law(part, depth)).toList();
        if (calls instanceof Calls.Choice choice) {
            if (!unbiased) {
                return choice.leftOver() > 0 ? none() : least(parts);
            }
            return pointwise(i -> IntStream.range(0, parts.size())
                    .mapToDouble(part -> choice.probabilities().get(part) * parts.get(part)[i])
                    .sum());
        }
        if (calls instanceof Calls.AtOnce atOnce) {
            return ranked(parts, atOnce.needed());
        }
        if (calls instanceof Calls.Spread spread) {
            int width = network.widthOf(spread);
            int spare = spread.needed() > 0 ? width - spread.needed() : 0;
            int counted = Math.min(width, WIDEST_SPREAD);
            return counted > spare ? ranked(Collections.nCopies(counted, parts.get(0)), counted - spare) : none();
        }
        if (calls instanceof Calls.InTurn turns && turns.whileSucceeding()) {
            return parts.stream().reduce(none(), this::sum);
        }
        return least(parts);
    }

    private double[] onGrid(Distribution time, double speed) {
        return pointwise(i -> {
            double point = speed * span * i / CELLS;
            return unbiased ? time.tail(point / SLACK) : SLACK * time.min() > point ? 1 : 0;
        });
    }

    private static double[] pointwise(IntToDoubleFunction chance) {
        double[] law = new double[CELLS + 1];
        Arrays.setAll(law, i -> i == 0 ? 1 : chance.applyAsDouble(i));
        return law;
    }

    private static double[] none() {
        return pointwise(i -> 0);
    }

    private static double[] least(List<double[]> laws) {
        return pointwise(i -> laws.stream().mapToDouble(law -> law[i]).min().orElse(1));
    }

    private double[] sum(double[] first, double[] second) {
        if (first[1] == 0 || second[1] == 0 || --stepsLeft < 0) {
            return first[1] == 0 ? second : first;
        }
        return pointwise(i -> {
            double chance = first[i];
            for (int j = 0; j < i; j++) {
                chance += (first[j] - first[j + 1]) * second[i - j];
            }
            return chance;
        });
    }

    /** The time by which {@code needed} of some independent parts have ended. It passes a point if fewer have. */
    private static double[] ranked(List<double[]> parts, int needed) {
        return pointwise(i -> {
            double[] ended = new double[needed];
            ended[0] = 1;
            for (double[] part : parts) {
                for (int count = needed - 1; count >= 0; count--) {
                    ended[count] = ended[count] * part[i] + (count > 0 ? ended[count - 1] * (1 - part[i]) : 0);
                }
            }
            return DoubleStream.of(ended).sum();
        });
    }
}
