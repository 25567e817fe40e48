package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;

/** The steady state of a network. A chunk is one path, which is warmed up and then cut into batches of equal time. */
public final class NetworkBatches implements GroupedPaths {
    /** Fewer would not show correlation or drift. */
    public static final int BATCHES = 32;

    private final NetworkRun run;
    private final NetworkTotals totals;
    private final NetworkPace pace;
    private final Runnable reader;

    public NetworkBatches(Network network, NetworkTotals totals, NetworkPace pace, RandomStream stream) {
        this.totals = totals;
        this.pace = pace;
        run = new NetworkRun(network, stream);
        reader = totals::keepUp;
    }

    /** Returns the requests that began in the batches. No job is cut. */
    @Override
    public long run(long replications, double cap, Runnable groupEnd) {
        totals.detach(run.path);
        run.restart();
        run.runFor(pace.inWholePeriods(pace.warmUp()));
        long before = run.path.begun();
        long batches = Math.min(replications, BATCHES);
        double length = pace.inWholePeriods(pace.replicationTime() * (double) replications / (double) batches);
        for (long batch = 0; batch < batches; batch++) {
            totals.open(run.path);
            run.runFor(length, reader, Long.MAX_VALUE);
            totals.close(run.path, length);
            groupEnd.run();
        }
        run.path.refuseDeadlock();
        return run.path.begun() - before;
    }
}
