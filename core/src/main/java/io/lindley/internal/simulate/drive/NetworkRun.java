package io.lindley.internal.simulate.drive;

import io.lindley.base.errors.RunStopped;
import io.lindley.internal.simulate.event.Draws;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import java.util.function.BooleanSupplier;

/** Runs a network's path for given times, in slices short enough for its logs, and looks for deadlocks as it goes. */
public final class NetworkRun {
    /** A slice has about this many events. */
    private static final double SLICE_EVENTS = 512;

    /** A search for deadlocks waits for this many events, and for more where it has many visits to read. */
    private static final long EVENTS_BETWEEN_SEARCHES = 1 << 14;

    /** A request that lasts for more events than this is taken never to end. */
    private static final long MOST_EVENTS_TO_END = 1L << 27;

    public final NetworkPath path;

    private final RandomStream stream;
    private double slice;
    private long nextSearch;

    public NetworkRun(Network network, RandomStream stream) {
        this(NetworkPath.of(network, Draws.of(stream)), stream);
    }

    private NetworkRun(NetworkPath path, RandomStream stream) {
        this.path = path;
        this.stream = stream;
    }

    /** A run on the stream of trials, which is the same for every seed. */
    static NetworkRun trial(Network network) {
        return new NetworkRun(network, Traffic.trialStream());
    }

    /** Another run of the network, which draws from the same sources. */
    public NetworkRun fork() {
        return new NetworkRun(path.fork(), stream);
    }

    public void restart() {
        path.restart();
        slice = 0;
        nextSearch = EVENTS_BETWEEN_SEARCHES;
    }

    /** Takes on the state of a fork. */
    public void copyFrom(NetworkRun other) {
        path.copyFrom(other.path);
        slice = other.slice;
        nextSearch = other.nextSearch;
    }

    /** Runs for this long. */
    public void runFor(double time) {
        runFor(time, () -> {}, Long.MAX_VALUE);
    }

    /**
     * Runs for this long, but no further once the path has had {@code mostEvents} in all. Returns the time that passed.
     *
     * @param reader called after each slice
     */
    public double runFor(double time, Runnable reader, long mostEvents) {
        double left = time;
        double passed = 0;
        do {
            long before = path.events();
            double span = Math.min(left, Math.max(slice, path.untilEvent()));
            if (span == Double.POSITIVE_INFINITY) {
                break;
            }
            path.elapse(span);
            reader.run();
            // The length of a slice follows the pace of the events, but at most doubles.
            slice = span < left ? span * Math.min(2, SLICE_EVENTS / (double) (path.events() - before)) : slice;
            left -= span;
            passed += span;
            lookAround();
        } while (left > 0 && path.events() < mostEvents);
        return left > 0 ? passed : time;
    }

    /** Runs to the next instant at which anything happens, and returns how far that was; infinite if there is none. */
    public double step() {
        double span = path.untilEvent();
        if (span < Double.POSITIVE_INFINITY) {
            path.elapse(span);
            lookAround();
        }
        return span;
    }

    /** Steps until the requests or visits that a caller follows have ended. */
    void runUntil(BooleanSupplier ended) {
        long last = path.events() + MOST_EVENTS_TO_END;
        while (!ended.getAsBoolean()) {
            if (step() == Double.POSITIVE_INFINITY || path.events() > last) {
                path.refuseDeadlock();
                throw new RunStopped(
                        "a request does not end: it may circle for ever, be passed by later ones for ever, or wait at a station "
                                + "whose schedule ends with no server; ask for the queue instead");
            }
        }
    }

    private void lookAround() {
        if (path.events() >= nextSearch) {
            stream.checkWanted();
            path.refuseDeadlock();
            nextSearch = path.events() + EVENTS_BETWEEN_SEARCHES + 64L * Math.min(path.present(), 1 << 12);
        }
    }
}
