package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.distribution.Variates;
import io.lindley.internal.simulate.event.Census;
import io.lindley.internal.simulate.event.Draws;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.internal.simulate.event.TiltedRates;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;

/** What the paths of one level share on one thread: their draws, the readers of their state, and a count of their work. */
final class Workspace {
    /** Thrown when the work passes its limit. */
    static final class OutOfWork extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    final NetworkEvent event;
    final RandomStream stream;
    final Uniforms uniforms;
    final TiltedRates tilt;
    final Census census;
    final Features features;

    /** The requests that have ended at the latest instant of any path. They are logged only for a sojourn. */
    final ExitLog successes = new ExitLog();

    final ExitLog failures = new ExitLog();

    /** The queues of the network, every one of which a copy or a census may touch. */
    final int queues;

    /** The events so far, with copies and censuses counted as events of like cost. */
    long work;

    long mostWork = Long.MAX_VALUE;

    /** The requests that have begun, on all paths. */
    long requests;

    private final NetworkPath pattern;

    Workspace(NetworkEvent event, int[] watched, RandomStream stream) {
        this.event = event;
        this.stream = stream;
        uniforms = new Uniforms(stream);
        // On a paired stream the usual draws belong to requests, and all copies of a path would repeat them.
        pattern = NetworkPath.of(event.network(), new Draws(uniforms, law -> Variates.of(law, stream)::next));
        tilt = new TiltedRates(pattern, watched);
        census = new Census(pattern, event.isSojourn(), Obstacles::isSkewed);
        features = new Features(event, watched, census);
        queues = event.network().stations().stream()
                .mapToInt(station -> station.facility().queues())
                .sum();
    }

    NetworkPath newPath() {
        NetworkPath path = pattern.fork();
        tilt.attach(path);
        if (event.isSojourn()) {
            path.logRequests(successes, failures);
        }
        return path;
    }

    void spend(long amount) {
        work += amount;
        if (work > mostWork) {
            throw new OutOfWork();
        }
    }
}
