package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * One slot of a list of customers in descending order of the time that they have left, for one row of steps. The gap
 * elapses. Then the slot keeps the later of its customer and a newcomer, and the other is the next slot's newcomer.
 *
 * @param left the time that the slot's customer has left, which is 0 if there is none
 */
public record KeepLater(double[] elapsed, double[] left, double[] sizes, double[] newLeft, double[] newSizes)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            double held = Step.positivePart(left[lane] - elapsed[from + lane]);
            double size = sizes[lane];
            boolean swap = held < newLeft[lane];
            left[lane] = swap ? newLeft[lane] : held;
            sizes[lane] = swap ? newSizes[lane] : size;
            newLeft[lane] = swap ? held : newLeft[lane];
            newSizes[lane] = swap ? size : newSizes[lane];
        }
    }
}
