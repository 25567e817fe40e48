package io.lindley.internal.kernel.steady;

import io.lindley.internal.kernel.Masks;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.Step;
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
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            int present = slots.present(lane);
            int staying = serve(lane, present, age(lane, present, elapsed[i]));
            sojourns[i] = sizes[i] > 0 ? insert(staying * LANES + lane, sizes[i]) : 0;
        }
    }

    /** Ages a lane's customers through a gap, and returns the service that each gets in it. */
    private double age(int lane, int present, double gap) {
        double service = 0;
        double after = 0;
        for (int j = present; j >= 1; j--) {
            int at = (j - 1) * LANES + lane;
            double work = slots.left()[at];
            slots.age(at, Math.min(gap, after + work * j));
            service = Math.max(service, (gap - after) * reciprocals[j - 1]);
            after += work;
        }
        return service;
    }

    private int serve(int lane, int present, double service) {
        double[] left = slots.left();
        int staying = 0;
        for (int at = lane; at < present * LANES; at += LANES) {
            staying -= (int) Masks.below(service, left[at]);
            left[at] = Step.positivePart(left[at] - service);
        }
        return staying;
    }

    /** Those with less work than the newcomer move one slot on. Of several with equal work, only the first moves. */
    private double insert(int free, double size) {
        double[] left = slots.left();
        double[] ages = slots.ages();
        double work = size;
        double age = 0;
        for (int at = free & (LANES - 1); at < free; at += LANES) {
            if (left[at] < work) {
                double heldWork = left[at];
                double heldAge = ages[at];
                left[at] = work;
                ages[at] = age;
                work = heldWork;
                age = heldAge;
            }
        }
        double sojourn = slots.replace(free, work);
        ages[free] = age;
        return sojourn;
    }
}
