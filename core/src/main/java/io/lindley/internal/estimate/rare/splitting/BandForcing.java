package io.lindley.internal.estimate.rare.splitting;

import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Forces big jobs at rates that are tabulated for each region, for paths whose height says what a job will add to it.
 *
 * <p>Big jobs come in bands, each half as likely as the one before. A band is forced often enough that its paths land
 * with about the weight of the region that they reach, within a limit on all bands together. Its jobs then come by chance
 * with a probability q, and on purpose at a rate r. Either way the path keeps the share q / (q + r) of its weight.
 */
public final class BandForcing implements WeightWindow.Forcing {
    /**
     * The first step of a cycle needs about one job from each band. With fewer, each lands too heavy, and is split into
     * copies that all share its fate.
     */
    private static final double MOST_FORCED_A_STEP = 32;

    /** The bands go this far beyond the number of thresholds. The last one has no end. */
    private static final int SPARE_BANDS = 4;

    private final int bands;

    /** By region, the mean number of jobs that a step forces from each band; null where none are. */
    private final @Nullable WeightedChoice[] rates;

    /**
     * Tabulates the rates for these thresholds.
     *
     * @param share the probability that a job is a big one
     * @param sizeAt the size that a fraction of the big jobs exceed
     * @param afterJob roughly the height that a job leads to, from a height and the job's size
     */
    public BandForcing(double[] thresholds, double share, DoubleUnaryOperator sizeAt, DoubleBinaryOperator afterJob) {
        Regions regions = new Regions(thresholds);
        bands = thresholds.length + SPARE_BANDS;
        rates = new WeightedChoice[thresholds.length + 1];
        double[] sizes = new double[bands];
        Arrays.setAll(sizes, band -> sizeAt.applyAsDouble(Math.scalb(1.0, -band)));
        for (int region = 0; region < rates.length; region++) {
            double height = region == 0 ? 0 : thresholds[region - 1];
            double[] wanted = new double[bands];
            for (int band = 0; band < bands; band++) {
                int rise = Math.max(0, regions.of(afterJob.applyAsDouble(height, sizes[band])) - region);
                wanted[band] = Math.min(1, share * Math.scalb(width(band), rise));
            }
            double kept = Math.min(1, MOST_FORCED_A_STEP / Arrays.stream(wanted).sum());
            Arrays.setAll(wanted, band -> Math.max(0, kept * wanted[band] - share * width(band)));
            rates[region] = Arrays.stream(wanted).anyMatch(rate -> rate > 0) ? new WeightedChoice(wanted) : null;
        }
    }

    /** The share of the big jobs that is in a band. */
    private double width(int band) {
        return Regions.excess(1, -Math.min(band + 1, bands - 1));
    }

    @Override
    public double drawJob(Splitter<?>.Particle particle) {
        WeightedChoice forced = rates[particle.region];
        if (forced != null) {
            for (int left = (int) (forced.total() + particle.uniform()); left > 0; left--) {
                force(particle, forced);
            }
        }
        return particle.path.drawsBigJob() ? resize(particle.path, forced, particle.uniform()) : 1;
    }

    private void force(Splitter<?>.Particle parent, WeightedChoice forced) {
        int band = forced.pick(parent.uniform());
        double fraction = width(band) * (parent.uniform() + (band + 1 < bands ? 1 : 0));
        Splitter<?>.Particle copy = parent.copy();
        // This draws the job's class.
        copy.path.drawsBigJob();
        double share = resize(copy.path, forced, fraction);
        if (share > 0) {
            WeightWindow.followForced(copy, parent.weight * share);
        }
    }

    /** Makes a path's next job the one that this fraction of the big jobs exceed, and returns q / (q + r). */
    private double resize(SplitPath<?> path, @Nullable WeightedChoice forced, double fraction) {
        double ofClass = path.forceJob(fraction);
        if (forced == null) {
            return 1;
        }
        int band = Math.min(Math.max(0, -Math.getExponent(fraction) - 1), bands - 1);
        double byChance = ofClass * width(band);
        return byChance / (byChance + forced.weight(band));
    }
}
