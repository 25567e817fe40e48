package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Stage;

/**
 * Given the k-th powers of some values, adds those and the next powers to each lane's sums, and writes the powers k + 2.
 * A chain of these gives every moment.
 */
public record TwoPowers(double[] values, double[] powers, double[] sums, double[] nextSums, double[] laterPowers)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double next = powers[i] * values[i];
            sums[lane] += powers[i];
            nextSums[lane] += next;
            laterPowers[i] = next * values[i];
        }
    }
}
