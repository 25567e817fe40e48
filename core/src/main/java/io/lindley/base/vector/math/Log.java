package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/** x becomes factor * log(x), for positive normal x. */
public record Log(double[] x, double factor) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = factor * Elementary.log(x[i]);
        }
    }
}
