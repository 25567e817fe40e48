package io.lindley.internal.kernel.queue;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.all;
import static io.lindley.internal.kernel.VectorLanes.load;
import static io.lindley.internal.kernel.VectorLanes.lower;
import static io.lindley.internal.kernel.VectorLanes.positivePart;
import static io.lindley.internal.kernel.VectorLanes.raise;

import io.lindley.internal.kernel.Stage;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** One pass from the deepest slot up serves the jobs, inserts the newcomer, and finds the next step's service. */
final class VectorShare implements Stage {
    private static final double[] NOTHING = new double[LANES];

    private final Share kernel;
    private final double[] served = new double[LANES];
    private final Stage pass = this::pass;
    private double[] sizes = NOTHING;

    VectorShare(Share kernel) {
        this.kernel = kernel;
    }

    @Override
    public void run(int from, int to) {
        // A first pass that changes nothing finds the first step's service.
        Arrays.fill(served, 0);
        sizes = NOTHING;
        Stage.call(pass, 0, from);
        sizes = kernel.sizes();
        for (int row = from; row < to; row += LANES) {
            Stage.call(pass, row, row + LANES < to ? row + LANES : row);
        }
    }

    private void pass(int row, int nextRow) {
        double[] slots = kernel.slots();
        int[] depth = kernel.depth();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int deepest = depth[lane];
            DoubleVector service = load(served, lane);
            DoubleVector size = load(sizes, row + lane);
            DoubleVector left = load(kernel.elapsed(), nextRow + lane);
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
            next.intoArray(served, lane);
            int at = deepest * LANES + lane;
            int change = (all(0).lt(load(slots, at)).anyTrue() ? 0 : -1)
                    + (all(0).lt(load(slots, at + LANES)).anyTrue() ? 1 : 0);
            depth[lane] = Math.max(1, deepest + change);
        }
    }
}
