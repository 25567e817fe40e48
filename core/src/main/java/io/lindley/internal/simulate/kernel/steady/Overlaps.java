package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;

/**
 * The law of the number present, N, where each customer's stay is known when it arrives.
 *
 * <p>A lane keeps the time that each of those present has left, in descending order: r_1, r_2 and so on, then times that are not positive. A
 * newcomer who stays for s has at least m of them beside it for the time min(s, r_m), and that is what it adds to the
 * integral of (N - m)+. The same minimum is what a sorted insertion passes on from slot m to the next.
 *
 * <p>The times, the excess and the counts hold a row of lanes for each m from 1. The caller sees that {@link #HEADROOM} rows are empty.
 *
 * @param stays each customer's time in the system; it may be overwritten
 * @param left the times r_m
 * @param excess adds up twice the integral of (N - m)+
 * @param finding counts the arrivals who find m or more present, for m up to {@code counted}
 * @param sums zeros, one for each slot, which the scalar form works in
 */
public record Overlaps(
        double[] elapsed, double[] stays, double[] left, double[] excess, double[] finding, int counted, double[] sums)
        implements Stage {
    /** A block fills one more slot for each row at most, and the vector form looks a few slots further. */
    public static final int HEADROOM = ROWS + 6;

    /** Empty lanes with the given number of slots. */
    public static Overlaps of(double[] elapsed, double[] stays, int slots, int counted) {
        int length = slots * LANES;
        return new Overlaps(
                elapsed, stays, new double[length], new double[length], new double[length], counted, new double[slots]);
    }

    /** A copy with twice the slots. */
    public Overlaps doubled() {
        Overlaps copy = of(elapsed, stays, 2 * sums.length, counted);
        System.arraycopy(left, 0, copy.left, 0, left.length);
        System.arraycopy(excess, 0, copy.excess, 0, left.length);
        System.arraycopy(finding, 0, copy.finding, 0, left.length);
        return copy;
    }

    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int present = 0;
            while (left[present * LANES + lane] > 0) {
                present++;
            }
            for (int i = from + lane; i < to; i += LANES) {
                present = step(lane, present, elapsed[i], stays[i]);
            }
            for (int slot = 0; sums[slot] > 0; slot++) {
                excess[slot * LANES + lane] += 2 * sums[slot];
                sums[slot] = 0;
            }
        }
    }

    /** Takes a lane with this number present through a step, and returns how many it then has. */
    private int step(int lane, int present, double gap, double stay) {
        double passed = stay;
        int found = 0;
        for (int slot = 0; slot < present; slot++) {
            int at = slot * LANES + lane;
            double held = left[at] - gap;
            if (!(held > 0)) {
                left[at] = 0;
                continue;
            }
            found++;
            if (held < passed) {
                left[at] = passed;
                passed = held;
            } else {
                left[at] = held;
            }
            sums[slot] += passed;
        }
        left[found * LANES + lane] = passed;
        for (int slot = Math.min(found, counted) - 1; slot >= 0; slot--) {
            finding[slot * LANES + lane]++;
        }
        return stay > 0 ? found + 1 : found;
    }
}
