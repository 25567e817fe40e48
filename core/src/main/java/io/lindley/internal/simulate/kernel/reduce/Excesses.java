package io.lindley.internal.simulate.kernel.reduce;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/** Adds to each lane's sum the part of each interval, from a low end to a high one, that lies above the level. */
public record Excesses(double[] lows, double[] highs, double level, double[] sums) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            sums[i & (LANES - 1)] += part(lows[i], highs[i], level);
        }
    }

    /** That part of one interval. */
    public static double part(double low, double high, double level) {
        return Masks.keep(Masks.below(level, high), high - level) - Masks.keep(Masks.below(level, low), low - level);
    }
}
