package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.model.Pauses;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * What a network's path holds at an instant, beyond the number at each station. It reads only what the path has shown,
 * and nothing that {@link Redraws} may change. One instance serves a path and its forks.
 */
public final class Census {
    /** No request is followed, and so every visit counts as ahead. */
    public static final long NO_REQUEST = Long.MAX_VALUE;

    /** A time is unusually long from this cumulative hazard on, or from a higher one where many run at once. */
    private static final double LEAST_HAZARD = 4;

    /** Long times beside the longest count at a discount, since there are many ways to have several. */
    private static final double DISCOUNT = 0.8;

    /** By station: the visits of the followed request and of earlier ones; those of that request; the replicas that are down. */
    public final int[] ahead;

    public final int[] own;
    public final int[] down;

    /** How long the followed request has been at each station that it is at, and in a delay or backoff that it is in. */
    public final double[] ownStay;

    public double ownDelay;

    /** The time to serve the visits ahead at mean sizes: the most at any replica, and at any where the request is. */
    public double longestBacklog;

    public double ownBacklog;

    /** The tries that wait for their retry, the other delays, and the running tries that may yet be repeated. */
    public int backoffs;

    public int delays;
    public int repeatable;

    /** The sum over those tries of their ages, each as a share of its mean timeout, where that is not exponential. */
    public double timeoutsUsed;

    /** The sum of the rates that modulated sources have in their present phases. */
    public double phaseRate;

    /** How unlikely the ages of the unusually long services, delays and pauses are, as minus a logarithm; 0 if there are none. */
    public double surprise;

    private final boolean withBacklogs;
    private final boolean hasTimers;
    private final Predicate<Distribution> isSkewed;
    private final boolean hasSkewed;

    // By node, the age from which its time or its backoff is unusually long. By station, the same for a pause.
    private final double[] longTimes;
    private final double[] longPauses;

    /** By station, the mean time between departures from a busy replica. */
    private final double[] paces;

    private final int[] aheadAtReplica;
    private final int[] ownReplicas;
    private double usualHazard;
    private double largestExcess;
    private double excess;

    /**
     * A census for this path and its forks.
     *
     * @param withBacklogs whether the backlogs are wanted
     * @param isSkewed the laws whose long times count towards the surprise
     */
    public Census(NetworkPath path, boolean withBacklogs, Predicate<Distribution> isSkewed) {
        this.withBacklogs = withBacklogs;
        this.isSkewed = isSkewed;
        Station[] stations = path.engine.stations;
        Node[] nodes = path.program.nodes;
        ahead = new int[stations.length];
        own = new int[stations.length];
        ownStay = new double[stations.length];
        down = new int[stations.length];
        paces = new double[stations.length];
        aheadAtReplica = new int[path.engine.replicas.length];
        ownReplicas = new int[aheadAtReplica.length];
        hasTimers = path.program.has(node -> node.kind == Node.TRY || node.kind == Node.DELAY);
        longTimes =
                Stream.of(nodes).mapToDouble(node -> longFrom(lastingLaw(node))).toArray();
        longPauses = Stream.of(stations)
                .mapToDouble(station ->
                        longFrom(station.facility.pauses().map(Pauses::down).orElse(null)))
                .toArray();
        hasSkewed = Arrays.stream(longTimes).anyMatch(Double::isFinite);
        for (Node node : nodes) {
            if (node.kind == Node.VISIT
                    && node.law != null
                    && stations[node.station].service.mostServers < QueueModel.UNLIMITED) {
                double typical = Math.min(node.law.mean(), node.law.upperQuantile(1e-3));
                paces[node.station] =
                        Math.max(paces[node.station], typical / stations[node.station].service.mostServers);
            }
        }
    }

    /** The law of the time for which a node holds up its request. */
    private static @Nullable Distribution lastingLaw(Node node) {
        return node.kind == Node.THINK ? null : node.kind == Node.TRY ? node.backoffLaw : node.law;
    }

    private double longFrom(@Nullable Distribution law) {
        return law != null && isSkewed.test(law)
                ? law.upperQuantile(FastMath.exp(-LEAST_HAZARD))
                : Double.POSITIVE_INFINITY;
    }

    /** Whether a census with no followed request reads every visit. One with such a request always does. */
    public boolean readsEveryVisit() {
        return hasTimers || hasSkewed;
    }

    /** Counts a path, from the point of view of the request with this number. */
    public void take(NetworkPath path, long request) {
        EventEngine engine = path.engine;
        backoffs = 0;
        delays = 0;
        ownDelay = 0;
        repeatable = 0;
        timeoutsUsed = 0;
        excess = 0;
        largestExcess = 0;
        usualHazard = 0;
        for (int station = 0; station < ahead.length; station++) {
            ahead[station] = request == NO_REQUEST ? engine.stations[station].present() : 0;
            own[station] = 0;
            ownStay[station] = 0;
            down[station] = 0;
        }
        if (request != NO_REQUEST || readsEveryVisit()) {
            readFrames(path, request);
        }
        if (withBacklogs) {
            readBacklogs(engine, request != NO_REQUEST);
        }
        readPauses(path);
        phaseRate = 0;
        for (Gaps gaps : path.requests.sources.gaps) {
            phaseRate += gaps.phaseRate();
        }
        surprise = excess > 0 ? usualHazard + largestExcess + DISCOUNT * (excess - largestExcess) : 0;
    }

    private void readFrames(NetworkPath path, long request) {
        EventEngine engine = path.engine;
        Frames frames = path.requests.frames;
        for (int replica = 0; hasSkewed && replica < engine.replicas.length; replica++) {
            engine.replicas[replica].updateRemaining();
        }
        for (int frame = 0; frame < frames.used; frame++) {
            int state = frames.get(frame, Frames.STATE);
            if (state >= Frames.PRESENT) {
                readVisit(path, frame, request);
            } else if (state == Frames.DELAYED) {
                readDelay(path, frame, request);
            } else if (state == Frames.RUNNING && hasTimers) {
                readTry(path, frame);
            }
        }
    }

    private void readVisit(NetworkPath path, int frame, long request) {
        Frames frames = path.requests.frames;
        Visits visits = path.engine.visits;
        Node node = path.requests.nodeOf(frame);
        int slot = frames.get(frame, Frames.OTHER);
        if (hasSkewed && frames.get(frame, Frames.STATE) == Frames.PRESENT && !visits.isWaiting(slot)) {
            noteAge(path, node.law, visits.size(slot) - visits.remaining(slot), longTimes[node.index]);
        }
        if (request != NO_REQUEST) {
            long number = requestOf(frames, frame);
            if (number <= request) {
                ahead[node.station]++;
                aheadAtReplica[visits.replica(slot)]++;
            }
            if (number == request) {
                ownStay[node.station] = Math.max(ownStay[node.station], path.engine.now - visits.arrival(slot));
                own[node.station]++;
                ownReplicas[visits.replica(slot)] = 1;
            }
        }
    }

    private static long requestOf(Frames frames, int frame) {
        int root = frame;
        while (frames.get(root, Frames.PARENT) != Frames.NONE) {
            root = frames.get(root, Frames.PARENT);
        }
        return frames.numbers[root];
    }

    private void readDelay(NetworkPath path, int frame, long request) {
        Node node = path.requests.nodeOf(frame);
        if (request != NO_REQUEST && node.kind != Node.THINK && requestOf(path.requests.frames, frame) == request) {
            ownDelay = Math.max(ownDelay, path.engine.delays.age(frame));
        }
        boolean backsOff = node.kind == Node.TRY;
        backoffs += backsOff ? 1 : 0;
        delays += node.kind == Node.DELAY ? 1 : 0;
        if (longTimes[node.index] < Double.POSITIVE_INFINITY) {
            double scale = backsOff ? Redraws.backoffScale(node, path.requests.frames, frame) : 1;
            noteAge(path, lastingLaw(node), path.engine.delays.age(frame) / scale, longTimes[node.index]);
        }
    }

    private void readTry(NetworkPath path, int frame) {
        Node node = path.requests.nodeOf(frame);
        if (node.kind == Node.TRY && path.requests.frames.get(frame, Frames.COUNT) < node.tries) {
            repeatable++;
            if (node.law != null && !(node.law instanceof Exponential) && path.engine.timeouts.holds(frame)) {
                timeoutsUsed += path.engine.timeouts.age(frame) / node.law.mean();
            }
        }
    }

    private void readBacklogs(EventEngine engine, boolean follows) {
        longestBacklog = 0;
        ownBacklog = 0;
        for (int station = 0; station < paces.length; station++) {
            for (Replica replica : engine.stations[station].replicas) {
                double backlog = paces[station] * (follows ? aheadAtReplica[replica.index] : replica.present);
                longestBacklog = Math.max(longestBacklog, backlog);
                ownBacklog = Math.max(ownBacklog, backlog * ownReplicas[replica.index]);
                aheadAtReplica[replica.index] = 0;
                ownReplicas[replica.index] = 0;
            }
        }
    }

    private void readPauses(NetworkPath path) {
        Changes changes = path.engine.changes;
        for (int i = 0; i < changes.pausing.length; i++) {
            Replica replica = changes.pausing[i].replica();
            if (replica.down) {
                int station = replica.station.firstGroup / path.program.roots.length;
                double left = path.engine.calendar.get(changes.firstLeaf + i) - path.engine.now;
                Distribution law =
                        replica.station.facility.pauses().orElseThrow().down();
                down[station]++;
                noteAge(path, law, changes.lengths[i] - left, longPauses[station]);
            }
        }
    }

    private void noteAge(NetworkPath path, @Nullable Distribution law, double age, double longFrom) {
        if (age > longFrom && law != null) {
            if (usualHazard == 0) {
                int running = path.engine.delays.count() + 1;
                for (Replica replica : path.engine.replicas) {
                    running += replica.taken;
                }
                usualHazard = Math.max(LEAST_HAZARD, FastMath.log(8.0 * running));
            }
            double beyond = Math.max(0, -FastMath.log(Math.max(law.tail(age), Double.MIN_NORMAL)) - usualHazard);
            excess += beyond;
            largestExcess = Math.max(largestExcess, beyond);
        }
    }
}
