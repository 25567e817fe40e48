package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The windows of a network. A request belongs to the window in which it begins, and a visit to that in which it arrives. */
public final class NetworkWindowPaths extends WindowPaths {
    private final double[] edges;
    private final NetworkTotals[] windows;
    private final boolean follows;
    private final int sources;
    private final NetworkRun run;
    private final Cohorts requests;
    private final Cohorts[] visits;

    private final ExitLog successes = new ExitLog();
    private final ExitLog failures = new ExitLog();
    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();
    private final ExitLog cancelled = new ExitLog();
    private final Runnable reader = this::readExits;
    private final BooleanSupplier allGone = this::allGone;

    /** The window that the path is in, if any. */
    private @Nullable NetworkTotals current;

    /** The first station that may still have a visit of the windows. */
    private int unfinished;

    /** @param follows whether any row is about the ends of requests or visits */
    public NetworkWindowPaths(
            Network network, double[] edges, NetworkTotals[] windows, boolean follows, RandomStream stream) {
        super(edges, stream);
        this.edges = edges;
        this.windows = windows;
        this.follows = follows;
        sources = network.sources().size();
        run = new NetworkRun(network, stream);
        requests = new Cohorts(edges.length);
        visits = new Cohorts[network.stations().size()];
        Arrays.setAll(visits, station -> new Cohorts(edges.length));
        run.path.logRequests(successes, failures);
        for (int station = 0; station < visits.length; station++) {
            run.path.station(station).logExits(served, gaveUp, cancelled);
        }
    }

    @Override
    void beginGroup() {
        for (int station = 0; station < visits.length; station++) {
            // An abandoned chunk may have left a window open.
            run.path.station(station).stopWatching();
        }
        for (NetworkTotals window : windows) {
            window.clear();
        }
    }

    @Override
    void restart() {
        run.restart();
        clearLogs();
        current = null;
        unfinished = 0;
        requests.restart();
        for (Cohorts each : visits) {
            each.restart();
        }
    }

    @Override
    void runFor(double time) {
        // What happens at time 0 belongs to a window that begins then.
        if (time > 0) {
            run.runFor(time, reader, Long.MAX_VALUE);
        }
    }

    @Override
    void passEdge(int edge) {
        requests.passEdge(edge, run.path.begun(), 0);
        for (int index = 0; index < visits.length; index++) {
            Station station = run.path.station(index);
            visits[index].passEdge(edge, station.arrived(), station.lost());
        }
        if (edge > 0) {
            windows[edge - 1].leave(run.path, edges[edge] - edges[edge - 1]);
        }
        current = edge < windows.length ? windows[edge] : null;
        if (current != null) {
            current.enter(run.path);
        }
    }

    @Override
    long finish() {
        if (follows) {
            run.runUntil(allGone);
        }
        run.path.refuseDeadlock();
        return requests.arrived();
    }

    private boolean allGone() {
        readExits();
        while (unfinished < visits.length && visits[unfinished].allGone()) {
            unfinished++;
        }
        return unfinished == visits.length && requests.allGone();
    }

    @Override
    void endGroup() {
        for (NetworkTotals window : windows) {
            window.complete();
        }
    }

    private void readExits() {
        if (current != null) {
            current.countSuccesses(successes);
        }
        for (int i = 0; i < successes.count; i++) {
            int window = requests.leave(successes.numbers[i]);
            if (window >= 0) {
                windows[window].addSuccess(successes.classes[i], successes.stays[i]);
            }
        }
        for (int i = 0; i < failures.count; i++) {
            int window = requests.leave(failures.numbers[i]);
            if (window >= 0) {
                windows[window].addFailure(failures.classes[i]);
            }
        }
        readVisits(served);
        readVisits(gaveUp);
        readVisits(cancelled);
        clearLogs();
    }

    private void readVisits(ExitLog log) {
        for (int i = 0; i < log.count; i++) {
            int station = log.classes[i] / sources;
            int window = visits[station].leave(log.numbers[i]);
            if (window >= 0) {
                NetworkTotals.OfStation totals = windows[window].stations[station];
                totals.addWait(log.waits[i]);
                totals.gaveUp += log == gaveUp ? 1 : 0;
                if (log == served) {
                    windows[window].addStay(log.classes[i], log.stays[i]);
                }
            }
        }
    }

    private void clearLogs() {
        successes.clear();
        failures.clear();
        served.clear();
        gaveUp.clear();
        cancelled.clear();
    }
}
