package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;

/** Each sojourn is a wait and a size. */
public record Sojourns(double[] waits, double[] sizes, double[] sojourns) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            sojourns[i] = waits[i] + sizes[i];
        }
    }
}
