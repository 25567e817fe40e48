package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import java.util.Arrays;

/**
 * Processor sharing over {@link Step}s, with no loop over departures.
 *
 * <p>A lane keeps its jobs' remaining work in slots 1, 2, ..., largest first and then zeros. While a time g elapses,
 * every job is served the same amount v, or until it is done: the sum of min(r_j, v) is g. That sum is the least of
 * the lines T_j + j v, where T_j is the work after slot j, so v is the greatest (g - T_j)/j. Finished jobs simply
 * become zeros, and empty slots change nothing, so lanes of unequal depth can share one pass. Slot 0 holds a
 * value above any size.
 *
 * @param slots slot by slot, each a row of lanes; the caller sees that {@link Stage#ROWS} more jobs fit. Between
 *     calls it may empty a lane, or give an empty one a single job
 * @param firstRows where each lane's first row begins; a lane that starts late is empty, and its earlier sizes may be
 *     overwritten
 */
public record Share(double[] elapsed, double[] sizes, double[] slots, int[] firstRows) implements Stage {
    public static final int SLOTS = 160;

    static final double[] RECIPROCALS = new double[SLOTS + 2];

    static {
        Arrays.setAll(RECIPROCALS, j -> 1.0 / j);
    }

    /** Slots for empty lanes. */
    public static double[] emptySlots() {
        double[] slots = new double[(SLOTS + 2) * LANES];
        Arrays.fill(slots, 0, LANES, Double.MAX_VALUE);
        return slots;
    }

    /** How many jobs a lane has. */
    public int jobs(int lane) {
        int jobs = 0;
        while (slots[(jobs + 1) * LANES + lane] > 0) {
            jobs++;
        }
        return jobs;
    }

    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int jobs = firstRows[lane] < to ? jobs(lane) : 0;
            for (int i = firstRows[lane] + lane; i < to; i += LANES) {
                jobs = serve(lane, jobs, elapsed[i]);
                if (sizes[i] > 0) {
                    insert(lane, ++jobs, sizes[i]);
                }
            }
        }
    }

    private int serve(int lane, int jobs, double time) {
        double served = 0;
        double left = time;
        for (int j = jobs; j >= 1 && left > 0; j--) {
            served = Math.max(served, left * RECIPROCALS[j]);
            left -= slots[j * LANES + lane];
        }
        int staying = 0;
        for (int j = 1; j <= jobs; j++) {
            double remaining = Step.positivePart(slots[j * LANES + lane] - served);
            slots[j * LANES + lane] = remaining;
            staying += remaining > 0 ? 1 : 0;
        }
        return staying;
    }

    private void insert(int lane, int jobs, double size) {
        int at = jobs * LANES + lane;
        for (; slots[at - LANES] < size; at -= LANES) {
            slots[at] = slots[at - LANES];
        }
        slots[at] = size;
    }
}
