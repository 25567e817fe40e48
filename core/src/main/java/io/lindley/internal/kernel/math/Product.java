package io.lindley.internal.kernel.math;

import io.lindley.internal.kernel.Stage;

/** x is multiplied by y, element by element. */
public record Product(double[] x, double[] y) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] *= y[i];
        }
    }
}
