package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;

/**
 * {@link KieferWolfowitz} for a queue inside a network, which requests reach in the order in which they began. Each time
 * is counted from the start of the request in hand, so it stays small however long the path is.
 *
 * @param gaps the times between the starts of the requests
 * @param reached when each request reaches the queue
 * @param sizes its service time, which is replaced by its stay
 * @param left receives when it leaves; it may be {@code reached}
 * @param free when each server has finished the work that is bound for it, in ascending order, each a row of lanes
 * @param work adds up each lane's service times
 * @param stays adds up each lane's stays
 */
public record OrderedVisits(
        double[] gaps, double[] reached, double[] sizes, double[] left, double[] free, double[] work, double[] stays)
        implements Stage {
    @Override
    public void run(int from, int to) {
        int lastRow = free.length - LANES;
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double gap = gaps[i];
            double arrival = reached[i];
            // Compared by their bits, times are ordered rightly unless both are negative, and so both past.
            long start = Math.max(Double.doubleToRawLongBits(free[lane] - gap), Double.doubleToRawLongBits(arrival));
            double leaves = Double.longBitsToDouble(start) + sizes[i];
            work[lane] += sizes[i];
            stays[lane] += leaves - arrival;
            sizes[i] = leaves - arrival;
            left[i] = leaves;
            long departure = Double.doubleToRawLongBits(leaves);
            for (int at = lane; at < lastRow; at += LANES) {
                long next = Double.doubleToRawLongBits(free[at + LANES] - gap);
                free[at] = Double.longBitsToDouble(Math.min(departure, next));
                departure = Math.max(departure, next);
            }
            free[lastRow + lane] = Double.longBitsToDouble(departure);
        }
    }
}
