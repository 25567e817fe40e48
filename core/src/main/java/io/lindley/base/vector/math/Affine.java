package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/** x becomes factor * x + offset, rounded once. */
public record Affine(double[] x, double factor, double offset) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = Math.fma(x[i], factor, offset);
        }
    }
}
