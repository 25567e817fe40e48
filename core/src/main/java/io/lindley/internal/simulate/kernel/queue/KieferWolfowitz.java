package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * The recursion of Kiefer and Wolfowitz (1955) over {@link Step}s: several servers under FCFS. A lane keeps, in ascending
 * order, the time until each server has finished all the work that is bound for it. A job waits for the first of those,
 * and one pass puts the time of its own departure in its place in the order.
 *
 * <p>Any time that is not positive means an idle server. Idle servers come first, in no order, which spares the pass a
 * maximum with 0 for each server.
 *
 * @param untilFree those times just after the latest step, server by server, each a row of lanes; see {@link #idle}
 * @param waits receives the wait of each step's job, or the wait that a job would have had; it may be {@code elapsed}
 * @param emptyings its one element counts the steps that find every server idle
 */
public record KieferWolfowitz(double[] elapsed, double[] sizes, double[] untilFree, double[] waits, long[] emptyings)
        implements Stage {
    /** A step costs as much as there are servers. With more than these, a heap for each path is as fast. */
    public static final int MOST_SERVERS = 64;

    public KieferWolfowitz(double[] elapsed, double[] sizes, double[] untilFree, double[] waits) {
        this(elapsed, sizes, untilFree, waits, new long[1]);
    }

    /** The times until free of this number of idle servers, which are all 0. */
    public static double[] idle(int servers) {
        return new double[servers * LANES];
    }

    /** How many of a lane's servers are busy. */
    public int busy(int lane) {
        int busy = 0;
        for (int at = lane; at < untilFree.length; at += LANES) {
            busy += untilFree[at] > 0 ? 1 : 0;
        }
        return busy;
    }

    /** The work left in a lane, that of the waiting jobs included. */
    public double workload(int lane) {
        double work = 0;
        for (int at = lane; at < untilFree.length; at += LANES) {
            work += Step.positivePart(untilFree[at]);
        }
        return work;
    }

    @Override
    public void run(int from, int to) {
        int lastRow = untilFree.length - LANES;
        long busy = 0;
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double time = elapsed[i];
            busy -= Masks.below(time, untilFree[lastRow + lane]);
            double wait = Step.positivePart(untilFree[lane] - time);
            waits[i] = wait;
            // Compared by their bits, times are ordered rightly unless both are negative.
            long departure = Double.doubleToRawLongBits(wait + sizes[i]);
            for (int at = lane; at < lastRow; at += LANES) {
                long next = Double.doubleToRawLongBits(untilFree[at + LANES] - time);
                long earlier = Math.min(next, departure);
                untilFree[at] = Double.longBitsToDouble(earlier);
                departure ^= next ^ earlier;
            }
            untilFree[lastRow + lane] = Double.longBitsToDouble(departure);
        }
        emptyings[0] += to - from - busy;
    }
}
