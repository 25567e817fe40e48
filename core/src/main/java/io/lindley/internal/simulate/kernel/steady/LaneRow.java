package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.Stage.LANES;

/** One value for each lane, from this index of an array on. */
public record LaneRow(double[] array, int first) {
    /** Whether no value is positive in the row that begins at this index. */
    public static boolean isEmpty(double[] array, int first) {
        for (int lane = 0; lane < LANES; lane++) {
            if (array[first + lane] > 0) {
                return false;
            }
        }
        return true;
    }

    double at(int lane) {
        return array[first + lane];
    }
}
