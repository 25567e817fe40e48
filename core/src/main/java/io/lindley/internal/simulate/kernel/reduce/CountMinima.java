package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Stage;

/** Counts each lane's strict running minima below {@code floor}, read backwards, and lowers the floor to the last. */
public record CountMinima(double[] keys, double[] floor, double[] count) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            double low = floor[lane];
            int minima = 0;
            for (int i = to - LANES + lane; i >= from && low > 0; i -= LANES) {
                minima += keys[i] < low ? 1 : 0;
                low = Math.min(low, keys[i]);
            }
            floor[lane] = low;
            count[lane] = minima;
        }
    }
}
