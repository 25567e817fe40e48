package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/** Adds to each lane's count its values that are above the level. */
public record Exceedances(double[] values, double level, double[] counts) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            counts[i & (LANES - 1)] += Masks.keep(Masks.below(level, values[i]), 1);
        }
    }
}
