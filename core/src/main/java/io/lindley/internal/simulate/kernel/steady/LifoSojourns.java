package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;

/**
 * Preemptive LIFO over {@link Step}s. What a slot has left is the work of its customer and of all who came later, which
 * is the time until it leaves if nobody else arrives. A job of size 0 takes no slot.
 *
 * @param sojourns receives the sojourn that each step gives
 */
public record LifoSojourns(double[] elapsed, double[] sizes, Slots slots, double[] sojourns) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] left = slots.left();
        for (int i = from; i < to; i++) {
            double gap = elapsed[i];
            int free = i & (LANES - 1);
            for (; gap < left[free]; free += LANES) {
                slots.age(free, gap);
                left[free] = left[free] - gap + sizes[i];
            }
            for (int at = free; left[at] > 0; at += LANES) {
                slots.age(at, left[at]);
                left[at] = 0;
            }
            sojourns[i] = sizes[i] > 0 ? slots.replace(free, sizes[i]) : 0;
        }
    }
}
