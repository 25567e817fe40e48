package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Stage;

/**
 * The sums from which control variates are made. Each step is a job's size and the gap after it. With b and a for
 * these over their means, x is b - a, and u is the work that the job finds in a shadow queue, whose one server has the
 * speed of all the real ones. A step with no size and no gap adds nothing.
 *
 * @param sums a row of lanes for each of the indices below
 */
public record ControlSums(double[] gaps, double[] sizes, Scales scales, double[] sums) implements Stage {
    /** The latest u, which is no sum. */
    public static final int SHADOW = 0;
    /** The sums of a, x, x² and x u. */
    public static final int GAP = LANES;

    public static final int STEP = 2 * LANES;
    public static final int SQUARE = 3 * LANES;
    public static final int BY_WORK = 4 * LANES;
    /** The sums of x |u - knot|. */
    public static final int BY_LOW = 5 * LANES;

    public static final int BY_MIDDLE = 6 * LANES;
    public static final int BY_HIGH = 7 * LANES;
    /** The sums of twice the excess of b over a large size and over a huge one. */
    public static final int LARGE = 8 * LANES;

    public static final int HUGE = 9 * LANES;
    /** The sum of u times (the first of those, less a times its mean). */
    public static final int LARGE_BY_WORK = 10 * LANES;

    public static final int LENGTH = 11 * LANES;

    /** The constants, which may change between chunks. */
    public static final class Scales {
        /** Longer gaps and larger sizes are cut down to these. */
        public double longestGap;

        public double largestSize;
        /** The reciprocals of the means of what is then left. */
        public double perGap;

        public double perSize;
        /** The shadow queue's load. Its unit of work is the mean gap. */
        public double load;
        /** The three knots. */
        public double low;

        public double middle;
        public double high;
        /** The two sizes, over the mean, and twice the mean excess of b over the first. */
        public double large;

        public double huge;
        public double meanLarge;
    }

    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            follow(lane, from + lane, to, LANES);
        }
    }

    /** Adds to one lane the steps from one index to another, which are this far apart. */
    public void follow(int lane, int from, int to, int stride) {
        Scales by = scales;
        double u = sums[SHADOW + lane];
        double gap = sums[GAP + lane];
        double step = sums[STEP + lane];
        double square = sums[SQUARE + lane];
        double byWork = sums[BY_WORK + lane];
        double byLow = sums[BY_LOW + lane];
        double byMiddle = sums[BY_MIDDLE + lane];
        double byHigh = sums[BY_HIGH + lane];
        double large = sums[LARGE + lane];
        double huge = sums[HUGE + lane];
        double largeByWork = sums[LARGE_BY_WORK + lane];
        for (int i = from; i < to; i += stride) {
            double a = (gaps[i] > by.longestGap ? by.longestGap : gaps[i]) * by.perGap;
            double b = (sizes[i] > by.largestSize ? by.largestSize : sizes[i]) * by.perSize;
            double x = b - a;
            gap += a;
            step += x;
            square = Math.fma(x, x, square);
            byWork = Math.fma(x, u, byWork);
            byLow = Math.fma(x, Math.abs(u - by.low), byLow);
            byMiddle = Math.fma(x, Math.abs(u - by.middle), byMiddle);
            byHigh = Math.fma(x, Math.abs(u - by.high), byHigh);
            double overLarge = b - by.large;
            overLarge += Math.abs(overLarge);
            large += overLarge;
            double overHuge = b - by.huge;
            huge += overHuge + Math.abs(overHuge);
            largeByWork = Math.fma(overLarge - a * by.meanLarge, u, largeByWork);
            double left = u + (b * by.load - a);
            u = (left + Math.abs(left)) * 0.5;
        }
        sums[SHADOW + lane] = u;
        sums[GAP + lane] = gap;
        sums[STEP + lane] = step;
        sums[SQUARE + lane] = square;
        sums[BY_WORK + lane] = byWork;
        sums[BY_LOW + lane] = byLow;
        sums[BY_MIDDLE + lane] = byMiddle;
        sums[BY_HIGH + lane] = byHigh;
        sums[LARGE + lane] = large;
        sums[HUGE + lane] = huge;
        sums[LARGE_BY_WORK + lane] = largeByWork;
    }
}
