package io.lindley.internal.simulate.measure;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.steady.ControlSums;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The control variates of a steady state: totals of a group whose mean is 0, and which move with those of the rows.
 *
 * <p>Each is a sum over the customers of a function of the size and the next gap that has mean 0, times a weight that
 * is known before they are drawn. That is a martingale, so its mean is 0 over any cycles or batches (Henderson and Glynn
 * 2002). The weights come from a shadow queue with one fast server and the same input. So the controls read nothing of
 * a simulator but its gaps and sizes, and they are valid for any station. They help as far as the two queues are
 * congested at the same times.
 */
public final class Controls {
    /** How many there are. */
    public static final int COUNT = 12;

    /** The tails of the two sizes whose excesses are controls. */
    private static final double LARGE_TAIL = 1.0 / 48;

    private static final double HUGE_TAIL = 1.0 / 256;

    private static final Stage NOTHING = (from, to) -> {};

    /** The controls of the group that was collected last, the most useful first. */
    public final double[] values = new double[COUNT];

    private final @Nullable ControlledInput input;
    private final ControlSums.Scales scales = new ControlSums.Scales();
    private final double[] sums = new double[ControlSums.LENGTH];
    private final double[] openingShadow = new double[LANES];
    /** Holds the steps that are given one at a time. */
    private final ControlSums singles;

    private int held;
    private double cap = Double.NaN;
    private double meanSquare;
    private double meanHuge;

    /** With null, nothing is measured. */
    public Controls(@Nullable ControlledInput input) {
        this.input = input;
        int room = input == null ? 0 : BLOCK;
        singles = new ControlSums(new double[room], new double[room], scales, sums);
    }

    public boolean areOn() {
        return input != null;
    }

    /** Starts a chunk whose jobs are cut down to this size, with the shadow queues empty. */
    public void begin(double largest) {
        if (input != null && largest != cap) {
            cap = largest;
            scale(input);
        }
        Arrays.fill(sums, 0);
        held = 0;
    }

    private void scale(ControlledInput laws) {
        CutLaw gaps = CutLaw.of(laws.gaps(), Double.POSITIVE_INFINITY);
        CutLaw sizes = CutLaw.of(laws.sizes(), cap);
        scales.longestGap = gaps.top();
        scales.largestSize = sizes.top();
        scales.perGap = 1 / gaps.mean();
        scales.perSize = 1 / sizes.mean();
        meanSquare = gaps.relativeSquare() + sizes.relativeSquare() - 2;
        scales.load = laws.load();
        // Kingman's formula gives the shadow queue's mean workload.
        scales.high = laws.height() * laws.load() * meanSquare / (2 * (1 - laws.load()));
        scales.middle = 0.6 * scales.high;
        scales.low = 0.2 * scales.high;
        double large = sizes.upperQuantile(LARGE_TAIL);
        double huge = sizes.upperQuantile(HUGE_TAIL);
        scales.large = large * scales.perSize;
        scales.huge = huge * scales.perSize;
        scales.meanLarge = 2 * sizes.excess(large) * scales.perSize;
        meanHuge = 2 * sizes.excess(huge) * scales.perSize;
    }

    /** A stage that takes rows of lanes from these blocks, where each gap is the one after its job. */
    public Stage ofLanes(double[] gaps, double[] sizes, Kernels kernels) {
        return areOn() ? kernels.of(new ControlSums(gaps, sizes, scales, sums)) : NOTHING;
    }

    /** The same for successive customers of one path, which is lane 0. Its range need not be of whole rows. */
    public Stage ofPath(double[] gaps, double[] sizes) {
        ControlSums kernel = new ControlSums(gaps, sizes, scales, sums);
        return areOn() ? (from, to) -> kernel.follow(0, from, to, 1) : NOTHING;
    }

    /** Takes one step of a lane. That lane must be collected, or lane 0 opened, before another takes one. */
    public void add(int lane, double size, double gap) {
        if (areOn()) {
            singles.sizes()[held] = size;
            singles.gaps()[held] = gap;
            if (++held == BLOCK) {
                takeHeld(lane);
            }
        }
    }

    private void takeHeld(int lane) {
        singles.follow(lane, 0, held, 1);
        held = 0;
    }

    /** Starts a group in every lane. Unless the groups are warm, their shadow queues start empty. */
    public void open() {
        if (input != null) {
            takeHeld(0);
            Arrays.fill(sums, input.warm() ? LANES : 0, sums.length, 0);
            System.arraycopy(sums, ControlSums.SHADOW, openingShadow, 0, LANES);
        }
    }

    /** Sets the values to those of a lane, which has taken this many steps since it was opened. */
    public void collect(int lane, double steps) {
        if (input == null) {
            return;
        }
        takeHeld(lane);
        // Between two steady states, a function of the shadow queue changes by 0 on average.
        double first = openingShadow[lane];
        double last = input.warm() ? sums[ControlSums.SHADOW + lane] : first;
        values[0] = sums[ControlSums.STEP + lane];
        values[1] = sums[ControlSums.BY_WORK + lane];
        values[2] = last * last - first * first;
        values[3] = centred(sums[ControlSums.SQUARE + lane], steps * meanSquare);
        values[4] = centred(sums[ControlSums.GAP + lane], steps);
        values[5] = sums[ControlSums.BY_MIDDLE + lane];
        values[6] = sums[ControlSums.BY_HIGH + lane];
        values[7] = sums[ControlSums.BY_LOW + lane];
        values[8] = sums[ControlSums.LARGE_BY_WORK + lane];
        values[9] = last - first;
        values[10] = centred(sums[ControlSums.LARGE + lane], steps * scales.meanLarge);
        values[11] = centred(sums[ControlSums.HUGE + lane], steps * meanHuge);
    }

    /** A sum less its mean, or 0 if they differ by mere rounding, as under a law with one value. */
    private static double centred(double sum, double mean) {
        return Math.abs(sum - mean) > 1e-9 * mean ? sum - mean : 0;
    }
}
