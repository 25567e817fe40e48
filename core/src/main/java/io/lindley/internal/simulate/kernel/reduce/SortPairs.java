package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Stage;

/** At each index, puts the smaller of two values in {@code low} and the larger in {@code high}. Neither is negative. */
public record SortPairs(double[] low, double[] high) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            double smaller = Math.min(low[i], high[i]);
            high[i] = Math.max(low[i], high[i]);
            low[i] = smaller;
        }
    }
}
