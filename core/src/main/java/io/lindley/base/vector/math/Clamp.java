package io.lindley.base.vector.math;

import io.lindley.base.vector.Stage;

/** x is brought into [low, high]. */
public record Clamp(double[] x, double low, double high) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            double raised = x[i] < low ? low : x[i];
            x[i] = high < raised ? high : raised;
        }
    }
}
