package io.lindley.internal.estimate.rare.splitting;

/**
 * The thresholds that cut the heights into regions 0, 1, 2, ..., and the rule of branching that goes with them. A path
 * in region r is meant to have the weight 2^-r.
 */
public final class Regions {
    private static final double LOG_2 = StrictMath.log(2);
    private static final int LOWEST = 60;

    private final double[] thresholds;
    private final Branching branching;

    /** Regions of a weight window that forces no job. */
    public Regions(double[] thresholds) {
        this(thresholds, WeightWindow.UNFORCED);
    }

    /** The thresholds ascend, perhaps with repeats. */
    public Regions(double[] thresholds, Branching branching) {
        this.thresholds = thresholds;
        this.branching = branching;
    }

    /** A weight over that of a region. Building the power of 2 from its bits is several times quicker than scalb. */
    static double excess(double weight, int region) {
        return Math.abs(region) < Double.MAX_EXPONENT
                ? weight * Double.longBitsToDouble((long) (region + Double.MAX_EXPONENT) << 52)
                : Math.scalb(weight, region);
    }

    /** The region of a height, which is the number of thresholds at or below it. */
    int of(double height) {
        int low = 0;
        for (int high = thresholds.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (thresholds[middle] <= height) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The same, by a search from a region that is likely to be near. */
    int of(double height, int near) {
        int region = near;
        while (region < thresholds.length && thresholds[region] <= height) {
            region++;
        }
        while (region > 0 && !(thresholds[region - 1] <= height)) {
            region--;
        }
        return region;
    }

    /** For a height that is a logarithm: as {@link #of}, with regions -1, -2, ... below the first threshold. */
    int extended(double height) {
        double below = thresholds.length == 0 ? 0 : (thresholds[0] - height) / LOG_2;
        return below > 0 ? (int) -Math.min(below, LOWEST) : of(height);
    }

    int last() {
        return thresholds.length;
    }

    Branching branching() {
        return branching;
    }
}
