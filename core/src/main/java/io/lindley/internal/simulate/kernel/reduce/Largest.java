package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Stage;

/** Raises each lane's {@code largest}, which is not negative, to the largest of its values. */
public record Largest(double[] values, double[] largest) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            if (values[i] > largest[lane]) {
                largest[lane] = values[i];
            }
        }
    }
}
