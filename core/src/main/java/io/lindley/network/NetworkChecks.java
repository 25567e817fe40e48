package io.lindley.network;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.Facility;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** What a network must satisfy before any question has a meaning. A refusal's argument is the key at fault. */
final class NetworkChecks {
    private static final int MOST_QUEUES = 1_000_000;

    private final Network network;
    private final List<SourceModel> sources;

    NetworkChecks(Network network) {
        this.network = network;
        sources = network.sources();
    }

    void run() {
        requireLimits();
        network.sources().forEach(SourceModel::validate);
        network.stations().forEach(this::checkStation);
        forEachRoot(this::checkExpression);
        forEachRoot(this::checkCancelling);
        new InstantLoops(network).refuse();
    }

    private void requireLimits() {
        if (sources.isEmpty()) {
            throw new BadArgument("source", "a network needs at least one, such as [source.requests]");
        }
        long queues = network.stations().stream()
                .mapToLong(station -> station.facility().queues())
                .sum();
        requireAtMost("source", "sources", sources.size(), Network.MOST_SOURCES);
        requireAtMost("station", "stations", network.stations().size(), Network.MOST_STATIONS);
        requireAtMost("station", "replicas in all", queues, MOST_QUEUES);
        requireAtMost(
                "station",
                "pairs of a station and a source",
                (long) sources.size() * network.stations().size(),
                Network.MOST_PAIRS);
    }

    private static void requireAtMost(String key, String what, long count, int most) {
        if (count > most) {
            throw new BadArgument(key, "there are " + count + " " + what + ", and the limit is " + most);
        }
    }

    private void forEachRoot(BiConsumer<String, Calls> check) {
        network.sources().forEach(source -> check.accept("source." + source.name() + ".calls", source.calls()));
        for (StationModel station : network.stations()) {
            station.calls().values().forEach(root -> check.accept(key(station, "calls"), root));
            station.next().values().forEach(root -> check.accept(key(station, "next"), root));
        }
    }

    private static String key(StationModel station, String key) {
        return "station." + station.name() + "." + key;
    }

    private void checkStation(StationModel station) {
        Facility facility = station.facility();
        try {
            facility.withClasses(sources.size()).validate();
        } catch (BadArgument bad) {
            throw new BadArgument(key(station, bad.argument()), bad.reason());
        }
        checkSources(key(station, "service"), station.service());
        checkSources(key(station, "calls"), station.calls());
        checkSources(key(station, "next"), station.next());
        if (station.calls().values().anyMatch(calls -> !calls.equals(Calls.NOTHING))) {
            requireHolding(key(station, "calls"), station, "makes calls");
        }
        if (station.blocks() && (!facility.isBounded() || facility.queues() > 1)) {
            throw new BadArgument(
                    key(station, "when-full"),
                    facility.isBounded()
                            ? "only a station of one queue, without replicas, can block"
                            : "the station has no capacity, so it is never full");
        }
    }

    private void checkSources(String key, BySource<?> setting) {
        setting.named().keySet().forEach(source -> network.requireSource(key, source));
    }

    /** A visit can keep its server after its service only if it had that server to itself. */
    private static void requireHolding(String key, StationModel station, String activity) {
        Facility facility = station.facility();
        if (!facility.discipline().hasWait()) {
            throw new BadArgument(
                    key,
                    "a visit to " + station.name() + " holds its server while it " + activity
                            + ", so the discipline must neither preempt nor share, unlike " + facility.discipline()
                            + "; to share a processor, call a ps station");
        }
        if (facility.together() > 1) {
            throw new BadArgument(
                    key,
                    "a visit to " + station.name()
                            + " is served together with others, so it cannot hold the server while it " + activity);
        }
    }

    private void checkExpression(String key, Calls root) {
        requireShallow(key, root, 1);
        for (Calls calls : root.withAllInside()) {
            if (calls instanceof Calls.Visit visit) {
                checkVisit(key, visit);
            }
        }
        for (Calls calls : root.withAllInside()) {
            if (calls instanceof Calls.Spread spread) {
                checkSpread(key, spread);
            }
        }
        if (key.endsWith(".next")) {
            checkBlocking(key, root, true);
        }
    }

    private static void requireShallow(String key, Calls calls, int depth) {
        if (depth > CallsParser.DEEPEST) {
            throw new BadArgument(key, "expressions are nested more than " + CallsParser.DEEPEST + " deep");
        }
        calls.parts().forEach(part -> requireShallow(key, part, depth + 1));
    }

    private void checkVisit(String key, Calls.Visit visit) {
        network.requireStation(key, visit.station());
        if (visit.ownCalls() != null && !Calls.NOTHING.equals(visit.ownCalls())) {
            requireHolding(key, network.stationOf(visit), "makes calls");
        }
    }

    private void checkSpread(String key, Calls.Spread spread) {
        int replicas = network.stationOf(spread.visit()).facility().copies();
        int width = network.widthOf(spread);
        if (width > replicas) {
            throw new BadArgument(
                    key,
                    "spread goes to " + width + " replicas, and "
                            + spread.visit().station() + " has " + replicas);
        }
        if (spread.needed() > width) {
            throw new BadArgument(key, "spread needs " + spread.needed() + " replies, and goes to only " + width);
        }
    }

    /** With {@code direct}, nothing but choices lies between the station's next and this expression. */
    private void checkBlocking(String key, Calls calls, boolean direct) {
        if (!(calls instanceof Calls.Visit visit)) {
            calls.parts().forEach(part -> checkBlocking(key, part, direct && calls instanceof Calls.Choice));
        } else if (network.stationOf(visit).blocks()) {
            if (!direct) {
                throw new BadArgument(
                        key,
                        visit.station()
                                + " blocks when it is full, so a next that leads there must be a name or a choice of names");
            }
            String from = key.substring("station.".length(), key.length() - ".next".length());
            requireHolding(key, network.stations().get(network.indexOf(from)), "is blocked");
        }
    }

    private void checkCancelling(String key, Calls root) {
        if (network.stations().stream().allMatch(station -> station.facility().canWithdraw())) {
            return;
        }
        for (Calls calls : root.withAllInside()) {
            for (StationModel station : calls.cancels() ? reachedFrom(calls) : List.<StationModel>of()) {
                if (!station.facility().canWithdraw()) {
                    throw new BadArgument(
                            key,
                            "cancel=true would remove visits from " + station.name()
                                    + ", which is not possible under las, symmetric or serve-together");
                }
            }
        }
    }

    /** The stations that an expression may lead to, in a request of any source. */
    private List<StationModel> reachedFrom(Calls start) {
        BitSet reached = new BitSet();
        network.sources().forEach(source -> reached.or(network.stationsOf(source.calls(start))));
        return reached.stream().mapToObj(network.stations()::get).toList();
    }
}
