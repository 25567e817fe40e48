package io.lindley.internal.simulate.drive;

import io.lindley.base.errors.RunStopped;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;

/** The maxima of a network's paths from an empty start, up to a time or a number of requests, whichever comes first. */
public final class NetworkPeaks {
    /** A path in which no request begins for this many events is taken to have no more. */
    private static final long MOST_EVENTS_BETWEEN_REQUESTS = 1L << 27;

    private final NetworkRun run;
    private final NetworkPath path;
    private final FollowedRequests followed;
    private final RandomStream stream;
    private final double time;
    private final long requests;

    private double left;
    private long begun;
    private long eventsAtLatestRequest;

    public NetworkPeaks(Network network, double time, long requests, RandomStream stream) {
        this.time = time;
        this.requests = requests;
        this.stream = stream;
        run = new NetworkRun(network, stream);
        path = run.path;
        followed = new FollowedRequests(run);
    }

    /** Runs a path, and returns the most visits that it had at a station, or with -1 at all. */
    public double mostPresent(int station) {
        int most = 0;
        path.limitRequests(requests);
        for (restart(); step(); ) {
            most = Math.max(
                    most, station < 0 ? path.present() : path.station(station).present());
        }
        path.refuseDeadlock();
        return most;
    }

    /** Runs a path, and returns the longest sojourn of a request that began within the horizon and succeeded. */
    public double longestSojourn() {
        path.limitRequests(Long.MAX_VALUE);
        restart();
        boolean inside = true;
        while (inside) {
            inside = step();
        }
        double longest = followed.finish();
        path.refuseDeadlock();
        return Double.isNaN(longest) ? 0 : longest;
    }

    /** The requests of the latest path. */
    public long begun() {
        return path.begun();
    }

    private void restart() {
        stream.checkWanted();
        run.restart();
        followed.begin(0, requests);
        left = time * (1 + EventEngine.TIE);
        begun = 0;
        eventsAtLatestRequest = 0;
    }

    /** Runs to the next instant at which anything happens. Returns false, and stays, if that is beyond the horizon. */
    private boolean step() {
        double next = path.untilEvent();
        if (begun >= requests || next > left || next == Double.POSITIVE_INFINITY) {
            return false;
        }
        left -= run.step();
        followed.keepUp();
        eventsAtLatestRequest = path.begun() > begun ? path.events() : eventsAtLatestRequest;
        begun = path.begun();
        if (left == Double.POSITIVE_INFINITY && path.events() - eventsAtLatestRequest > MOST_EVENTS_BETWEEN_REQUESTS) {
            throw new RunStopped("only " + begun + " requests ever begin; give a time as the horizon");
        }
        return true;
    }
}
