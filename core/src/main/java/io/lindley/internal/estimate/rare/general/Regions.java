package io.lindley.internal.estimate.rare.general;

import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The thresholds that cut the heights into regions 0, 1, 2, ..., and the big jobs that are forced in each. A path in
 * region r is meant to have the weight 2^-r.
 *
 * <p>Big jobs come in bands, each half as likely as the one before. A band is forced often enough that its paths land
 * with about the weight of the region that they reach, within a limit on all bands together.
 */
public final class Regions {
    /**
     * The first step of a cycle needs about one job from each band. With fewer, each lands too heavy, and is split into
     * copies that all share its fate.
     */
    private static final double MOST_FORCED_A_STEP = 32;

    /** The bands go this far beyond the number of thresholds. The last one has no end. */
    private static final int SPARE_BANDS = 4;

    private static final double LOG_2 = StrictMath.log(2);
    private static final int LOWEST = 60;

    private final double[] thresholds;
    private final @Nullable WeightedChoice[] bands;

    /** Regions in which no job is forced. The thresholds ascend, perhaps with repeats. */
    public Regions(double[] thresholds) {
        this(thresholds, 0, fraction -> 0, (height, size) -> height);
    }

    /**
     * @param share the probability that a job is a big one
     * @param sizeAt the size that a fraction of the big jobs exceed
     * @param afterJob roughly the height that a job leads to, from a height and its size
     */
    public Regions(double[] thresholds, double share, DoubleUnaryOperator sizeAt, DoubleBinaryOperator afterJob) {
        this.thresholds = thresholds;
        bands = new WeightedChoice[thresholds.length + 1];
        double[] sizes = new double[thresholds.length + SPARE_BANDS];
        Arrays.setAll(sizes, band -> sizeAt.applyAsDouble(Math.scalb(1.0, -band)));
        for (int region = 0; region < bands.length && share > 0; region++) {
            double height = region == 0 ? 0 : thresholds[region - 1];
            double[] rates = new double[sizes.length];
            for (int band = 0; band < rates.length; band++) {
                int rise = Math.max(0, of(afterJob.applyAsDouble(height, sizes[band])) - region);
                rates[band] = Math.min(1, share * Math.scalb(fraction(band, rates.length), rise));
            }
            double kept = Math.min(1, MOST_FORCED_A_STEP / Arrays.stream(rates).sum());
            Arrays.setAll(rates, band -> Math.max(0, kept * rates[band] - share * fraction(band, rates.length)));
            bands[region] = Arrays.stream(rates).anyMatch(rate -> rate > 0) ? new WeightedChoice(rates) : null;
        }
    }

    /** The share of the big jobs that is in a band. */
    static double fraction(int band, int bands) {
        return Math.scalb(1.0, -Math.min(band + 1, bands - 1));
    }

    /** The band of the big job that this fraction of the big jobs exceed. */
    static int band(double fraction, int bands) {
        return Math.min(Math.max(0, -Math.getExponent(fraction) - 1), bands - 1);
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

    /** For a height that is a logarithm: as {@link #of}, with regions -1, -2, ... below the first threshold. */
    int extended(double height) {
        double below = thresholds.length == 0 ? 0 : (thresholds[0] - height) / LOG_2;
        return below > 0 ? (int) -Math.min(below, LOWEST) : of(height);
    }

    int last() {
        return thresholds.length;
    }

    /** The mean number of jobs forced from each band at a step, beside those that come by chance; null if none are. */
    @Nullable
    WeightedChoice bands(int region) {
        return bands[region];
    }
}
