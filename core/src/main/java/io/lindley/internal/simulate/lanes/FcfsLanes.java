package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.internal.simulate.kernel.queue.StartTimes;
import io.lindley.internal.simulate.kernel.reduce.CountAbove;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * FCFS at one server or several. The time at which a customer's service starts is known when it arrives. Those present are
 * those whose start is to come, and one for each busy server.
 */
final class FcfsLanes extends WindowedLanes {
    private final double[] clock = new double[LANES];
    private final double[] count = new double[LANES];
    private final KieferWolfowitz servers;
    private final Stage recursion;
    private final Stage countLater;

    FcfsLanes(Steps steps, int serverCount, Kernels kernels) {
        super(steps);
        double[] waits = new double[Stage.BLOCK];
        servers = new KieferWolfowitz(steps.elapsed, steps.sizes, KieferWolfowitz.idle(serverCount), waits);
        Stage[] stages = {
            kernels.of(servers), kernels.of(new StartTimes(steps.elapsed, steps.sizes, waits, clock, window))
        };
        recursion = (from, to) -> Stage.call(stages, from, to);
        countLater = kernels.of(new CountAbove(window.keys, clock, count));
    }

    @Override
    public void clear() {
        super.clear();
        Arrays.fill(clock, 0);
        Arrays.fill(servers.untilFree(), 0);
    }

    /** Writes each lane's workload. */
    void weigh(double[] work) {
        for (int lane = 0; lane < LANES; lane++) {
            work[lane] = servers.workload(lane);
        }
    }

    @Override
    Stage recursion() {
        return recursion;
    }

    @Override
    void countWindow(double[] present) {
        Stage.call(countLater, 0, window.filled);
        for (int lane = 0; lane < LANES; lane++) {
            present[lane] = count[lane] + servers.busy(lane);
        }
    }

    @Override
    int countOlder(int lane, DoubleArrayList keys) {
        return keys.size() - below(keys, Math.nextUp(clock[lane]));
    }

    @Override
    void compact(int lane, DoubleArrayList keys) {
        double now = clock[lane];
        double[] starts = window.keys;
        // Dropping those who have started only when they are half the list keeps the cost linear under overload.
        int started = below(keys, Math.nextUp(now));
        if (2 * started >= keys.size()) {
            keys.removeElements(0, started);
        }
        int first = window.filled + lane;
        while (first >= LANES && Math.abs(starts[first - LANES]) > now) {
            first -= LANES;
        }
        for (int i = first; i < window.filled; i += LANES) {
            if (starts[i] > 0) {
                keys.add(starts[i]);
            }
        }
    }
}
