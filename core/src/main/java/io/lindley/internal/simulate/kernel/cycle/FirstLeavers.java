package io.lindley.internal.simulate.kernel.cycle;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/**
 * One path to its first departure after another in each lane, at one server under LIFO or PS. Until somebody leaves, only
 * the customer who would leave next matters: the latest under LIFO, and the one with the least work left under PS.
 *
 * <p>A step is a gap and then a job. A departure within the gap ends the path, and drops the job. The gap is overwritten
 * with the time of that departure, and the size with that time less the origin; both with 0 if nobody left.
 *
 * @param stretch a gap counts as this much longer, so that a departure at its very end comes before the arrival
 * @param sharing 1 under PS, and 0 under LIFO
 * @param sharers under PS, the customers that each lane has had; under LIFO, 0
 * @param least the work left to the customer who would leave next; {@link #NOBODY} before the first arrival
 * @param time the time of each lane's latest arrival
 * @param ended counts the paths that each lane has finished
 */
public record FirstLeavers(
        double[] gaps,
        double[] sizes,
        double stretch,
        double sharing,
        double origin,
        double[] sharers,
        double[] least,
        double[] time,
        double[] ended)
        implements Stage {
    /** More work than any job or gap has. */
    public static final double NOBODY = 0x1p960;

    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            step(i & (LANES - 1), i);
        }
    }

    /** Takes one lane through the step at this index. */
    public void step(int lane, int i) {
        double gap = gaps[i];
        double count = sharers[lane] + Masks.keep(Masks.below(sharers[lane], 1), 1);
        double needed = least[lane] * count;
        long goesOn = Masks.below(gap * stretch, needed);
        double left = least[lane] - gap / count;
        long keepsLead = Masks.below(left, sizes[i]) & Masks.below(0, sharing);
        double next = Masks.keep(keepsLead, left) + Masks.keep(~keepsLead, sizes[i]);
        double departure = time[lane] + needed;
        gaps[i] = Masks.keep(~goesOn, departure);
        sizes[i] = Masks.keep(~goesOn, departure - origin);
        sharers[lane] = Masks.keep(goesOn, sharers[lane] + sharing);
        least[lane] = Masks.keep(goesOn, next) + Masks.keep(~goesOn, NOBODY);
        time[lane] = Masks.keep(goesOn, time[lane] + gap);
        ended[lane] += Masks.keep(~goesOn, 1);
    }
}
