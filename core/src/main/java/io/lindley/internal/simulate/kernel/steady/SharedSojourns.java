package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import java.util.Arrays;

/**
 * Processor sharing over {@link Step}s. What a slot has left is its customer's work: r_1, r_2 and so on, descending. A job
 * of size 0 takes no slot.
 *
 * <p>With T_j the work after slot j, its customer leaves after the time T_j + j r_j if nobody arrives. In a gap g each
 * customer is served the greatest of the (g - T_j) / j, or until it is done; see {@link Share}.
 *
 * @param reciprocals 1 / j for each slot j, at index j - 1
 * @param sojourns receives the sojourn that each step gives
 */
public record SharedSojourns(double[] elapsed, double[] sizes, Slots slots, double[] reciprocals, double[] sojourns)
        implements Stage {
    /** The kernel over these slots. */
    public static SharedSojourns of(double[] elapsed, double[] sizes, Slots slots, double[] sojourns) {
        double[] reciprocals = new double[slots.left().length / LANES];
        Arrays.setAll(reciprocals, index -> 1.0 / (index + 1));
        return new SharedSojourns(elapsed, sizes, slots, reciprocals, sojourns);
    }

    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            int present = slots.present(lane);
            for (int i = from + lane; i < to; i += LANES) {
                present = serve(lane, present, age(lane, present, elapsed[i]), i);
            }
        }
    }

    /** Ages a lane's customers through a gap, and returns the service that each gets in it. */
    private double age(int lane, int present, double gap) {
        double service = 0;
        double after = 0;
        for (int j = present; j >= 1; j--) {
            int at = (j - 1) * LANES + lane;
            double work = slots.left()[at];
            double untilDone = after + work * j;
            slots.age(at, gap < untilDone ? gap : untilDone);
            double share = (gap - after) * reciprocals[j - 1];
            if (service < share) {
                service = share;
            }
            after += work;
        }
        return service;
    }

    /** Gives each customer this service, and sorts in the job of a step. Returns how many are then present. */
    private int serve(int lane, int present, double service, int step) {
        double[] left = slots.left();
        double[] ages = slots.ages();
        double newWork = sizes[step];
        double newAge = 0;
        int at = lane;
        for (; service < left[at]; at += LANES) {
            double work = left[at] - service;
            if (work < newWork) {
                double age = ages[at];
                left[at] = newWork;
                ages[at] = newAge;
                newWork = work;
                newAge = age;
            } else {
                left[at] = work;
            }
        }
        for (int done = at; done < present * LANES; done += LANES) {
            left[done] = 0;
        }
        if (!(newWork > 0)) {
            sojourns[step] = 0;
            return at / LANES;
        }
        sojourns[step] = slots.replace(at, newWork);
        ages[at] = newAge;
        return at / LANES + 1;
    }
}
