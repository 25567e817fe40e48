package io.lindley.internal.kernel.reduce;

import io.lindley.internal.kernel.Masks;
import io.lindley.internal.kernel.Stage;

/** Adds to each lane's count its values that are above the level. */
public record Exceedances(double[] values, double level, double[] counts) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            counts[i & (LANES - 1)] += Masks.keep(Masks.below(level, values[i]), 1);
        }
    }
}
