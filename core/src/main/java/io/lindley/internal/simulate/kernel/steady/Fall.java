package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * Stretches of the gap before a row of arrivals, in each of which the workload is V(t) = total - slope t. They are taken
 * from the latest to the earliest, and each is steeper by 1 than the one before. A stretch counts as far as it lies within
 * the gap, and may be empty.
 *
 * @param ends a row of lanes for the end of each stretch, the earliest first; each is the start of the next
 * @param start the start of the earliest stretch
 * @param slope that of the latest stretch
 * @param before the total before the latest stretch is taken
 * @param added laid out as the ends are; each stretch adds the positive part of its own to the total
 * @param totals receives the last total; it may be {@code before}
 * @param powers a row of lanes for each k from 1 to 2 at least, which adds up k + 1 times the integral of V^k
 * @param above a row of lanes for each level, which adds up the time that V is above it
 */
public record Fall(
        double[] elapsed,
        double[] ends,
        double[] start,
        double slope,
        double[] before,
        double[] added,
        double[] totals,
        double[] powers,
        double[] levels,
        double[] above)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            double gap = elapsed[from + lane];
            double total = before[lane];
            double rate = slope;
            for (int at = ends.length - LANES + lane; at >= 0; at -= LANES) {
                total += Step.positivePart(added[at]);
                double begins = at >= LANES ? ends[at - LANES] : start[lane];
                if (begins < gap) {
                    begins = Step.positivePart(begins);
                    double duration = Step.positivePart(lower(gap, ends[at]) - begins);
                    add(lane, total - rate * begins, rate, duration);
                }
                rate++;
            }
            totals[lane] = total;
        }
    }

    private void add(int lane, double high, double rate, double duration) {
        double low = high - rate * duration;
        // The mean of V^k over a fall from a to b is (a^k + a^(k-1) b + ... + b^k) / (k + 1).
        double power = duration;
        double terms = duration;
        for (int at = lane; at < powers.length; at += LANES) {
            power *= high;
            terms = terms * low + power;
            powers[at] += terms;
        }
        for (int level = 0; level < levels.length; level++) {
            above[level * LANES + lane] += lower(duration, Step.positivePart((high - levels[level]) * (1 / rate)));
        }
    }

    /** The smaller of two values, of which the first is not negative, without a branch. */
    private static double lower(double a, double b) {
        long isFirst = Masks.below(a, b);
        return Masks.keep(isFirst, a) + Masks.keep(~isFirst, b);
    }
}
