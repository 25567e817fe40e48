package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.Stage.LANES;

/** One value for each lane, side by side in an array. */
public final class LaneRow {
    private LaneRow() {}

    /** Whether no value is positive in the row that begins at this index. */
    public static boolean isEmpty(double[] array, int first) {
        for (int lane = 0; lane < LANES; lane++) {
            if (array[first + lane] > 0) {
                return false;
            }
        }
        return true;
    }
}
