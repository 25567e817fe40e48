package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Stage;

/** Counts each lane's keys above its {@code level}. */
public record CountAbove(double[] keys, double[] level, double[] count) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int above = 0;
            for (int i = from + lane; i < to; i += LANES) {
                above += keys[i] > level[lane] ? 1 : 0;
            }
            count[lane] = above;
        }
    }
}
