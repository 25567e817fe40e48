package io.lindley.internal.lanes;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.internal.kernel.Kernels;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.queue.DepartureTimes;
import io.lindley.internal.kernel.reduce.CountAbove;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** FCFS. A customer's departure time is known when it arrives, and those present are those whose time is to come. */
final class FcfsLanes extends WindowedLanes {
    private final double[] clock = new double[LANES];
    private final double[] count = new double[LANES];
    private final Stage recursion;
    private final Stage countLater;

    FcfsLanes(Steps steps, Kernels kernels) {
        super(steps);
        recursion = kernels.of(new DepartureTimes(steps.elapsed, steps.sizes, work, clock, window));
        countLater = kernels.of(new CountAbove(window.keys, clock, count));
    }

    @Override
    public void clear() {
        super.clear();
        Arrays.fill(clock, 0);
    }

    @Override
    Stage recursion() {
        return recursion;
    }

    @Override
    void countWindow(double[] present) {
        Stage.call(countLater, 0, window.filled);
        System.arraycopy(count, 0, present, 0, LANES);
    }

    @Override
    int countOlder(int lane, DoubleArrayList keys) {
        return keys.size() - below(keys, Math.nextUp(clock[lane]));
    }

    @Override
    void compact(int lane, DoubleArrayList keys) {
        double now = clock[lane];
        double[] departures = window.keys;
        // Dropping the departed only when they are half the list keeps the cost linear under overload.
        int departed = below(keys, Math.nextUp(now));
        if (2 * departed >= keys.size()) {
            keys.removeElements(0, departed);
        }
        int first = window.filled + lane;
        while (first >= LANES && Math.abs(departures[first - LANES]) > now) {
            first -= LANES;
        }
        for (int i = first; i < window.filled; i += LANES) {
            if (departures[i] > 0) {
                keys.add(departures[i]);
            }
        }
    }
}
