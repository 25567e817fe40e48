package io.lindley.internal.estimate.rare.splitting;

import org.hipparchus.util.FastMath;

/**
 * Forces big jobs by trying some at random, for paths with a {@link Guidance}. What a job is worth to those depends on
 * their whole state, so no table can hold it. It also starts the copies that tag a customer.
 *
 * <p>A big job that would leave the weight e times too heavy keeps 1/e of it when it comes by chance. The rest comes from
 * e - 1 times as many forced copies, of that same weight. The fraction that is tried is a power of a uniform.
 */
public final class TrialForcing implements WeightWindow.Forcing {
    /** A big job is forced if it would leave a path with at least this many times its region's weight. */
    private static final double LEAST_FORCED_EXCESS = 4;

    private final Guidance guidance;

    public TrialForcing(Guidance guidance) {
        this.guidance = guidance;
    }

    @Override
    public double drawJob(Splitter<?>.Particle particle) {
        SplitPath<?> path = particle.path;
        double weight = particle.weight;
        boolean big = path.drawsBigJob();
        double chance = guidance.trialChance(particle.region);
        double uniform = particle.uniform();
        if (uniform < chance) {
            double tried = Math.max(Double.MIN_NORMAL, FastMath.pow(uniform / chance, guidance.trialDepth()));
            double rate = guidance.bigShare() * tried * guidance.trialDepth() / uniform;
            for (int tags = path.tagsCustomers() ? 1 : 0; tags >= 0; tags--) {
                double excess = forcedExcess(particle, tried, tags == 1);
                followCopies(particle, rate * (excess - 1), tried, tags == 1, weight / excess);
            }
        }
        double fraction = big ? particle.uniform() : Double.NaN;
        if (big) {
            path.forceJob(fraction);
        }
        if (path.tagsCustomers()) {
            double kept = big ? weight / forcedExcess(particle, fraction, true) : weight;
            int region = particle.regions().extended(path.heightWith(fraction, true));
            double copies = Math.min(1, Regions.excess(kept, region));
            followCopies(particle, copies, Double.NaN, true, kept / copies);
        }
        return big ? 1 / forcedExcess(particle, fraction, false) : 1;
    }

    private static double forcedExcess(Splitter<?>.Particle particle, double fraction, boolean tagged) {
        double height = particle.path.heightWith(fraction, tagged);
        Regions regions = particle.regions();
        double excess = Regions.excess(particle.weight, tagged ? regions.extended(height) : regions.of(height));
        return excess < LEAST_FORCED_EXCESS ? 1 : excess;
    }

    /** Follows {@code mean} copies on average, each of this weight. A fraction of NaN leaves them the job as drawn. */
    private static void followCopies(
            Splitter<?>.Particle parent, double mean, double fraction, boolean tagged, double weight) {
        double copies = Math.min(WeightWindow.MOST_COPIES, mean);
        for (int left = copies > 0 ? (int) (copies + parent.uniform()) : 0; left > 0; left--) {
            Splitter<?>.Particle copy = parent.copy();
            if (!Double.isNaN(fraction)) {
                copy.path.forceJob(fraction);
            }
            if (tagged) {
                copy.path.tag();
            }
            WeightWindow.followForced(copy, weight * mean / copies);
        }
    }
}
