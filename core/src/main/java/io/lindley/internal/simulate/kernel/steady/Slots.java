package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;

import java.util.Arrays;

/**
 * The customers of one server that serves each newcomer at once. Each array has a row of lanes for each slot. Those
 * present fill the first slots, in the reverse of the order in which they would leave.
 *
 * <p>A customer who has left keeps its slot, where its age is now its sojourn, until a newcomer takes the slot. So a step
 * gives one sojourn, however many left in its gap. A slot that was never used gives 0.
 *
 * @param left positive for those present and 0 for the others; its meaning depends on the discipline
 * @param ages the time that each has spent in the system
 * @param occupied adds up the time for which each slot has held somebody present, if the slots are {@code timed}
 */
public record Slots(double[] left, double[] ages, double[] occupied, boolean timed) {
    /** The caller keeps this number of slots free before a block. */
    public static final int HEADROOM = ROWS + 2;

    /** The given number of empty slots. */
    public static Slots of(int count, boolean timed) {
        return new Slots(new double[count * LANES], new double[count * LANES], new double[count * LANES], timed);
    }

    /** A copy with twice the slots. */
    public Slots doubled() {
        int length = 2 * left.length;
        return new Slots(
                Arrays.copyOf(left, length), Arrays.copyOf(ages, length), Arrays.copyOf(occupied, length), timed);
    }

    /** How many are present in a lane. */
    public int present(int lane) {
        int at = lane;
        while (left[at] > 0) {
            at += LANES;
        }
        return at / LANES;
    }

    /** Lets the customer at this index stay for so long. */
    void age(int at, double time) {
        ages[at] += time;
        if (timed) {
            occupied[at] += time;
        }
    }

    /** Puts a newcomer into the free slot at this index, and returns the sojourn that was there. */
    double replace(int at, double size) {
        double sojourn = ages[at];
        left[at] = size;
        ages[at] = 0;
        return sojourn;
    }
}
