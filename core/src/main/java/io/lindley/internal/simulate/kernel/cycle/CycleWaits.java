package io.lindley.internal.simulate.kernel.cycle;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/**
 * The recursion of Lindley (1952) through one busy cycle after another in each lane. A gap is the time after its job.
 * Each gap is overwritten with its job's FCFS wait, and each size with its sojourn.
 *
 * @param tie work left within this share of the gap is rounding, and ends the cycle
 * @param found the work that each lane's next job finds
 * @param ended counts the cycles that each lane has finished
 * @param time adds up each lane's gaps
 */
public record CycleWaits(double[] gaps, double[] sizes, double tie, double[] found, double[] ended, double[] time)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double wait = found[lane];
            double gap = gaps[i];
            double sojourn = wait + sizes[i];
            double left = sojourn - gap;
            long goesOn = Masks.below(gap * tie, left);
            found[lane] = Masks.keep(goesOn, left);
            ended[lane] += Masks.keep(~goesOn, 1);
            time[lane] += gap;
            gaps[i] = wait;
            sizes[i] = sojourn;
        }
    }
}
