package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Clamp;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Busy cycles of one server across lanes. A lane that finishes a cycle starts the next in its very next step, and each
 * lane is one group.
 *
 * <p>Exactly the cycles asked for are started, and every one is finished: stopping the lanes at a fixed step would drop
 * the long cycles, which are the ones in progress. The lanes run only as many rows as cannot start too many. What is left
 * is finished one lane at a time, so that a giant cycle does not keep 63 idle lanes drawing.
 */
abstract class CycleLanes implements GroupedPaths {
    final double[] gaps;
    final double[] sizes;
    final double[] ended = new double[LANES];

    /** The size to which the jobs of the chunk in hand are cut down. */
    double cap;

    private final Variates gapVariates;
    private final Variates sizeVariates;
    private final Kernels kernels;
    private @Nullable Stage cutting;
    private int next;

    CycleLanes(ClassicalQueue model, RandomStream stream) {
        gapVariates = Variates.forQueue(model.arrivals(), model.load(), stream);
        sizeVariates = Variates.forQueue(model.service(), model.load(), stream);
        kernels = stream.kernels();
        gaps = gapVariates.block();
        sizes = sizeVariates.block();
    }

    @Override
    public final long run(long cycles, double largest, Runnable groupEnd) {
        cap = largest;
        cutting = cap < Double.POSITIVE_INFINITY ? kernels.of(new Clamp(sizes, 0, cap)) : null;
        Arrays.fill(ended, 0);
        next = BLOCK;
        open();
        int lanes = (int) Math.min(cycles, LANES);
        long unstarted = cycles - lanes;
        long rows = 0;
        while (unstarted >= LANES) {
            runRows(unstarted / LANES);
            rows += unstarted / LANES;
            unstarted = cycles - lanes;
            for (double count : ended) {
                unstarted -= (long) count;
            }
        }
        long customers = rows * LANES;
        for (int lane = 0; lane < lanes; lane++) {
            customers += finish(lane, rows, 1 + GroupedPaths.share(unstarted, lanes, lane));
            groupEnd.run();
        }
        return customers;
    }

    private void runRows(long rows) {
        for (long left = rows * LANES; left > 0; ) {
            refillIfRead();
            int to = (int) Math.min(BLOCK, next + left);
            advance(next, to);
            left -= to - next;
            next = to;
        }
    }

    /** The index of an unread gap and size. Whole rows must be read this way before the lanes run. */
    final int nextStep() {
        refillIfRead();
        return next++;
    }

    private void refillIfRead() {
        if (next == BLOCK) {
            gapVariates.refill();
            sizeVariates.refill();
            if (cutting != null) {
                Stage.call(cutting, 0, BLOCK);
            }
            next = 0;
        }
    }

    /** Clears the sums, and puts each lane at the start of a cycle. */
    abstract void open();

    /** Takes the lanes through these rows of the block, counting in {@link #ended}. */
    abstract void advance(int from, int to);

    /**
     * Sets the totals to a lane's sums after the given number of rows, and adds the rest of its cycle in progress and further ones,
     * {@code cycles} in all. Returns the steps that this took.
     */
    abstract long finish(int lane, long rows, long cycles);
}
