package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/** x is multiplied by y, element by element. */
public record Product(double[] x, double[] y) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] *= y[i];
        }
    }
}
