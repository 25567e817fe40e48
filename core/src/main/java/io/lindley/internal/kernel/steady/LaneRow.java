package io.lindley.internal.kernel.steady;

/** One value for each lane, from this index of an array on. */
public record LaneRow(double[] array, int first) {
    double at(int lane) {
        return array[first + lane];
    }
}
