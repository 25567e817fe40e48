package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/** Writes factor * x in double precision. */
public record Widen(float[] x, double factor, double[] target) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = factor * x[i];
        }
    }
}
