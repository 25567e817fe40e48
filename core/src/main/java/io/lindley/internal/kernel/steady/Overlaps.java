package io.lindley.internal.kernel.steady;

import io.lindley.internal.kernel.Masks;
import io.lindley.internal.kernel.Stage;

/**
 * The law of the number present, N, where each customer's stay is known when it arrives.
 *
 * <p>A lane keeps the time that each of those present has left, in descending order: r_1, r_2 and so on, then zeros. A
 * newcomer who stays for s has at least m of them beside it for the time min(s, r_m), and that is what it adds to the
 * integral of (N - m)+. The same minimum is what a sorted insertion passes on from slot m to the next. So one slot takes
 * all the rows of a block and leaves its minima for the next slot, until nothing is left to pass on.
 *
 * <p>The last three arrays hold a row of lanes for each m from 1. The caller sees that {@link #HEADROOM} rows are empty.
 *
 * @param stays each customer's time in the system; overwritten
 * @param left the times r_m
 * @param excess adds up the integral of (N - m)+
 * @param finding counts the arrivals who find m or more present, for m up to {@code counted}
 */
public record Overlaps(double[] elapsed, double[] stays, double[] left, double[] excess, double[] finding, int counted)
        implements Stage {
    /** A block fills one more slot for each row at most, and the vector form looks a few slots further. */
    public static final int HEADROOM = ROWS + 6;

    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int at = lane;
            while (pass(at, from + lane, to) > 0 || left[at + LANES] > 0) {
                at += LANES;
            }
        }
    }

    /** Takes one slot through one lane's steps, and returns the sum of what it passes on. */
    private double pass(int at, int from, int to) {
        double time = left[at];
        double sum = 0;
        long found = 0;
        for (int i = from; i < to; i += LANES) {
            double gap = elapsed[i];
            long present = Masks.below(gap, time);
            long held = present & Double.doubleToRawLongBits(time - gap);
            long stay = Double.doubleToRawLongBits(stays[i]);
            long swap = (held ^ stay) & (held - stay) >> 63;
            time = Double.longBitsToDouble(held ^ swap);
            stays[i] = Double.longBitsToDouble(stay ^ swap);
            sum += stays[i];
            found -= present;
        }
        left[at] = time;
        excess[at] += sum;
        finding[at] += at < counted * LANES ? (double) found : 0;
        return sum;
    }
}
