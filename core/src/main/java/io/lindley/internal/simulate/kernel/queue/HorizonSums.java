package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * The sums from which the control variates of a path to a horizon are made, over its {@link Step}s. With e and b for a
 * step's time and size over the means of a gap and a size, x is b - e. Before the step, a shadow queue with one fast
 * server holds the work u, and the time r is left. The weight y is about the chance that this queue stays busy until the
 * horizon: u over what its drift and its noise can take away, and at most 1.
 *
 * @param sums a row of lanes for each of the indices below
 */
public record HorizonSums(double[] elapsed, double[] sizes, Scales scales, double[] sums) implements Stage {
    /** The latest u and r, and the sum of b. */
    public static final int SHADOW = 0;

    public static final int LEFT = LANES;
    public static final int WORK = 2 * LANES;
    /** The sums of x times y, y², y² u and y⁴. */
    public static final int FIRST = 3 * LANES;

    public static final int SECOND = 4 * LANES;
    public static final int BY_WORK = 5 * LANES;
    public static final int FOURTH = 6 * LANES;

    public static final int LENGTH = 7 * LANES;

    /**
     * The constants. The unit of time and of the shadow queue's work is the mean gap.
     *
     * @param largestSize larger sizes are cut down to this
     * @param perSize the reciprocal of the mean of what is then left
     * @param drift by how much the shadow queue's work falls in a unit of time, or 0 if it rises
     * @param noise the standard deviation of the work that a unit of time brings it
     */
    public record Scales(double perGap, double largestSize, double perSize, double load, double drift, double noise) {}

    @Override
    public void run(int from, int to) {
        for (int row = from; row < to; row += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                step(lane, elapsed[row + lane], sizes[row + lane]);
            }
        }
    }

    /** Adds one step to a lane. */
    public void step(int lane, double time, double size) {
        Scales by = scales;
        double u = sums[SHADOW + lane];
        double r = sums[LEFT + lane];
        double e = time * by.perGap;
        double b = (size > by.largestSize ? by.largestSize : size) * by.perSize;
        double reach = Math.fma(Math.sqrt(r), by.noise, Math.fma(r, by.drift, 0.5));
        double y = Double.longBitsToDouble(
                Math.min(Double.doubleToRawLongBits((u + 0.5) / reach), Double.doubleToRawLongBits(1)));
        double first = (b - e) * y;
        double second = first * y;
        sums[WORK + lane] += b;
        sums[FIRST + lane] += first;
        sums[SECOND + lane] += second;
        sums[BY_WORK + lane] += second * u;
        sums[FOURTH + lane] += second * (y * y);
        sums[SHADOW + lane] = Math.fma(b, by.load, Step.positivePart(u - e));
        sums[LEFT + lane] = Math.abs(r - e);
    }
}
