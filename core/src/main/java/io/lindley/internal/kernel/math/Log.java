package io.lindley.internal.kernel.math;

import io.lindley.internal.kernel.Stage;

/** x becomes factor * log(x), for positive normal x. */
public record Log(double[] x, double factor) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = factor * Elementary.log(x[i]);
        }
    }
}
