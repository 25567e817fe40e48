package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.queue.FoundWork;
import io.lindley.internal.simulate.kernel.queue.Window;
import io.lindley.internal.simulate.kernel.reduce.CountMinima;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Preemptive LIFO. A customer stays until the workload falls back to what it found, so those present are the strict
 * running minima of the workloads found, read backwards from the workload now.
 */
final class LifoLanes extends WindowedLanes {
    private final double[] work = new double[LANES];
    private final double[] floor = new double[LANES];
    private final double[] count = new double[LANES];
    private final double[] minima = new double[Window.CAPACITY / LANES + 1];
    private final Stage recursion;
    private final Stage countMinima;

    LifoLanes(Steps steps, double horizon, Kernels kernels) {
        super(steps);
        // A job longer than the horizon never leaves, whatever its true size.
        double cap = horizon > 0 ? 2 * horizon : 1;
        recursion = kernels.of(new FoundWork(steps.elapsed, steps.sizes, cap, work, window));
        countMinima = kernels.of(new CountMinima(window.keys, floor, count));
    }

    @Override
    public void clear() {
        super.clear();
        Arrays.fill(work, 0);
    }

    @Override
    Stage recursion() {
        return recursion;
    }

    @Override
    void countWindow(double[] present) {
        System.arraycopy(work, 0, floor, 0, LANES);
        Stage.call(countMinima, 0, window.filled);
        System.arraycopy(count, 0, present, 0, LANES);
    }

    @Override
    int countOlder(int lane, DoubleArrayList keys) {
        return below(keys, floor[lane]);
    }

    @Override
    void compact(int lane, DoubleArrayList keys) {
        double[] found = window.keys;
        // On the bits, which are ordered as the values are, the loop needs no branch.
        long low = Double.doubleToRawLongBits(work[lane]);
        int next = minima.length - 1;
        for (int i = window.filled - LANES + lane; i >= 0 && low > 0; i -= LANES) {
            long drop = Double.doubleToRawLongBits(found[i]) - low;
            minima[next] = found[i];
            next += (int) (drop >> 63);
            low += drop & drop >> 63;
        }
        keys.size(below(keys, Double.longBitsToDouble(low)));
        keys.addElements(keys.size(), minima, next + 1, minima.length - 1 - next);
    }
}
