package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;

/** How many {@link Slots} a pass over each vector of lanes must take: those present in any of its lanes, and one more. */
final class VectorSlots {
    /** For each vector, at its first lane: the index of the last slot of its pass. */
    final int[] last = new int[LANES];

    private final double[] left;
    private final Stage follow = this::follow;

    VectorSlots(Slots slots) {
        left = slots.left();
        for (int lane = 0; lane < LANES; lane++) {
            int first = lane - lane % WIDTH;
            last[first] = Math.max(last[first], slots.present(lane) * LANES + first);
        }
    }

    /** Takes a kernel through these rows, and follows the number present after each. */
    void run(Stage kernel, int from, int to) {
        for (int row = from; row < to; row += LANES) {
            Stage.call(kernel, row, row + LANES);
            Stage.call(follow, 0, LANES);
        }
    }

    /** A pass grows or shrinks by one slot a step at most, which needs no loop. */
    private void follow(int from, int to) {
        for (int lane = from; lane < to; lane += WIDTH) {
            int at = last[lane];
            int grows = all(0).lt(load(left, at)).anyTrue() ? LANES : 0;
            int shrinks = all(0).lt(load(left, Math.max(lane, at - LANES))).anyTrue() ? 0 : LANES;
            last[lane] = Math.max(lane, at + grows - shrinks);
        }
    }
}
