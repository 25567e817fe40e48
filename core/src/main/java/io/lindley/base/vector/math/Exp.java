package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/** x becomes factor * exp(x), for x within the range of {@link Elementary#exp}. */
public record Exp(double[] x, double factor) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = factor * Elementary.exp(x[i]);
        }
    }
}
