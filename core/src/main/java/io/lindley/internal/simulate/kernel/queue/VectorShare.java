package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.positivePart;
import static io.lindley.base.vector.VectorLanes.raise;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** One pass from the deepest slot up serves the jobs, inserts the newcomer, and finds the next step's service. */
final class VectorShare implements Stage {
    private static final double[] NOTHING = new double[LANES];

    private final Share kernel;
    private final Stage passes = this::passes;

    /** For each vector, at its first lane: at least 1, and at least the jobs in any of its lanes. */
    private final int[] depth = new int[LANES];

    /** The first lane of the vector in hand. */
    private int lane;

    VectorShare(Share kernel) {
        this.kernel = kernel;
        Arrays.fill(depth, 1);
    }

    @Override
    public void run(int from, int to) {
        int[] firstRows = kernel.firstRows();
        for (lane = 0; lane < LANES; lane += WIDTH) {
            int firstRow = to;
            for (int each = lane; each < lane + WIDTH; each++) {
                firstRow = Math.min(firstRow, firstRows[each]);
            }
            if (firstRow < to) {
                prepare(firstRow);
                Stage.call(passes, firstRow, to);
            }
        }
    }

    /** Takes away the jobs of the lanes that start later than their vector, and allows for lanes that were emptied. */
    private void prepare(int firstRow) {
        for (int each = lane; each < lane + WIDTH; each++) {
            for (int row = firstRow; row < kernel.firstRows()[each]; row += LANES) {
                kernel.sizes()[row + each] = Step.NO_JOB;
            }
        }
        while (depth[lane] > 1
                && !all(0).lt(load(kernel.slots(), depth[lane] * LANES + lane)).anyTrue()) {
            depth[lane]--;
        }
    }

    private void passes(int from, int to) {
        double[] slots = kernel.slots();
        int lane = this.lane;
        int deepest = depth[lane];
        DoubleVector service = all(0);
        // A first pass that changes nothing finds the first step's service.
        for (int row = from - LANES; row < to; row += LANES) {
            DoubleVector size = load(row < from ? NOTHING : kernel.sizes(), row < from ? 0 : row + lane);
            DoubleVector left = load(kernel.elapsed(), Math.min(row + LANES, to - LANES) + lane);
            DoubleVector next = all(0);
            DoubleVector here = all(0);
            for (int j = deepest + 1; j >= 1; j--) {
                int at = j * LANES + lane;
                DoubleVector above = positivePart(load(slots, at - LANES).sub(service));
                DoubleVector remaining = raise(here, lower(above, size));
                remaining.intoArray(slots, at);
                next = raise(next, left.mul(Share.RECIPROCALS[j]));
                left = left.sub(remaining);
                here = above;
            }
            service = next;
            int at = deepest * LANES + lane;
            int change = (all(0).lt(load(slots, at)).anyTrue() ? 0 : -1)
                    + (all(0).lt(load(slots, at + LANES)).anyTrue() ? 1 : 0);
            deepest = Math.max(1, deepest + change);
        }
        depth[lane] = deepest;
    }
}
