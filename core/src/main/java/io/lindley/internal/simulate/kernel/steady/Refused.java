package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/**
 * Picks out those who give up, from one row that has passed the {@link Admission}. They are the ones whose size it took
 * away, although they stay for some time.
 *
 * @param drawn the row's sizes as they were drawn
 * @param left receives the stay of each of those customers, and 0 for the others
 */
public record Refused(double[] sizes, double[] stays, double[] drawn, double[] left) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            left[lane] = Masks.keep(Masks.below(sizes[from + lane], drawn[lane]), stays[from + lane]);
        }
    }
}
