package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * One stretch of the gap before a row of arrivals, in which the workload is V(t) = total - slope t. The stretch runs from
 * {@code starts} to {@code ends}, as far as those lie within the gap, and may be empty.
 *
 * @param before with the positive part of {@code added}, it makes the total
 * @param totals receives that total; it may be {@code before}
 * @param powers a row of lanes for each k from 1 to 2 at least, which adds up k + 1 times the integral of V^k
 * @param above a row of lanes for each level, which adds up the time that V is above it
 */
public record Fall(
        double[] elapsed,
        LaneRow starts,
        LaneRow ends,
        double slope,
        double[] before,
        LaneRow added,
        double[] totals,
        double[] powers,
        double[] levels,
        double[] above)
        implements Stage {
    @Override
    public void run(int from, int to) {
        double pace = 1 / slope;
        for (int lane = 0; lane < LANES; lane++) {
            double gap = elapsed[from + lane];
            double start = lower(gap, Step.positivePart(starts.at(lane)));
            double duration = Step.positivePart(lower(gap, ends.at(lane)) - start);
            totals[lane] = before[lane] + Step.positivePart(added.at(lane));
            double high = totals[lane] - slope * start;
            double low = high - slope * duration;
            // The mean of V^k over a fall from a to b is (a^k + a^(k-1) b + ... + b^k) / (k + 1).
            double power = duration;
            double terms = duration;
            for (int at = lane; at < powers.length; at += LANES) {
                power *= high;
                terms = terms * low + power;
                powers[at] += terms;
            }
            for (int level = 0; level < levels.length; level++) {
                above[level * LANES + lane] += lower(duration, Step.positivePart((high - levels[level]) * pace));
            }
        }
    }

    private static double lower(double a, double b) {
        long isFirst = Masks.below(a, b);
        return Masks.keep(isFirst, a) + Masks.keep(~isFirst, b);
    }
}
