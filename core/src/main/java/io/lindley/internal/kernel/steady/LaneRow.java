package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.Stage.LANES;

/** One value for each lane, from this index of an array on. */
public record LaneRow(double[] array, int first) {
    /** Whether every value of the row that begins at this index is 0. */
    public static boolean isEmpty(double[] array, int first) {
        long bits = 0;
        for (int lane = 0; lane < LANES; lane++) {
            bits |= Double.doubleToRawLongBits(array[first + lane]);
        }
        return bits == 0;
    }

    double at(int lane) {
        return array[first + lane];
    }
}
