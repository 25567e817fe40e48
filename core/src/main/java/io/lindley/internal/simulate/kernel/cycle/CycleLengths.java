package io.lindley.internal.simulate.kernel.cycle;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;

/**
 * One busy period after another in each lane. A step is a gap and then a job. The gap is overwritten with the length of
 * the period that ends within it, or with 0, and the job then opens the next period.
 *
 * @param tie work left within this share of the gap is rounding, and ends the period
 * @param initialWork what each period opens with in place of its job; 0 to keep the job
 * @param work each lane's workload just after its latest arrival
 * @param length the work that each lane's period has had so far
 * @param ended counts the periods that each lane has finished
 */
public record CycleLengths(
        double[] gaps, double[] sizes, double tie, double initialWork, double[] work, double[] length, double[] ended)
        implements Stage {
    @Override
    public void run(int from, int to) {
        double jobShare = jobShare();
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double left = work[lane] - gaps[i];
            long goesOn = Masks.below(gaps[i] * tie, left);
            double job = Masks.keep(goesOn, sizes[i]) + Masks.keep(~goesOn, sizes[i] * jobShare + initialWork);
            gaps[i] = Masks.keep(~goesOn, length[lane]);
            work[lane] = Masks.keep(goesOn, left) + job;
            length[lane] = Masks.keep(goesOn, length[lane]) + job;
            ended[lane] += Masks.keep(~goesOn, 1);
        }
    }

    double jobShare() {
        return initialWork > 0 ? 0 : 1;
    }
}
