package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.queue.Window;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * A discipline whose queue need not be kept between observations, since it can be read from one key a step. The latest
 * keys stand in a window. When that fills, the keys of those still present move to a list for each lane, so memory
 * grows with the queue and not with the path.
 */
abstract class WindowedLanes implements QueueLanes {
    /** Reading a longer window at every observation would cost more than compacting it. */
    private static final int LONGEST_REREAD = 64 * LANES;

    final Window window = new Window();

    private final Steps steps;
    private final DoubleArrayList[] older = new DoubleArrayList[LANES];
    private boolean compacted;
    private int limit = Window.CAPACITY;

    WindowedLanes(Steps steps) {
        this.steps = steps;
        Arrays.setAll(older, lane -> new DoubleArrayList());
    }

    /** The kernel that writes the keys. */
    abstract Stage recursion();

    /** Counts those in the window who are present. */
    abstract void countWindow(double[] present);

    /** After {@link #countWindow}, how many of a lane's older keys are of those present. */
    abstract int countOlder(int lane, DoubleArrayList keys);

    /** Leaves in a lane's list the keys, in the list or the window, of just those present, oldest first. */
    abstract void compact(int lane, DoubleArrayList keys);

    @Override
    public void clear() {
        window.filled = 0;
        limit = Window.CAPACITY;
        for (int lane = 0; compacted && lane < LANES; lane++) {
            older[lane].clear();
        }
        compacted = false;
    }

    @Override
    public final void advance() {
        if (window.filled + steps.to - steps.from > limit) {
            for (int lane = 0; lane < LANES; lane++) {
                compact(lane, older[lane]);
            }
            window.filled = 0;
            compacted = true;
        }
        limit = Window.CAPACITY;
        Stage.call(recursion(), steps.from, steps.to);
        window.filled += steps.to - steps.from;
    }

    @Override
    public final void count(double[] present) {
        countWindow(present);
        for (int lane = 0; compacted && lane < LANES; lane++) {
            present[lane] += countOlder(lane, older[lane]);
        }
        limit = LONGEST_REREAD;
    }

    /** How many of the ascending keys are below the bound. */
    static int below(DoubleArrayList keys, double bound) {
        int low = 0;
        for (int high = keys.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (keys.getDouble(middle) < bound) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
