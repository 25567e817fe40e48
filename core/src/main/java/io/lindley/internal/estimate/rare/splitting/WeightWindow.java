package io.lindley.internal.estimate.rare.splitting;

/**
 * The weight window of Booth and Hendricks (1984). A path that is too heavy for its region is split into copies that share
 * its weight. One that is too light goes on with some probability, which then divides its weight. A {@link Forcing} starts
 * further copies, with big jobs. None of the three changes the mean weight of any set of futures.
 */
public final class WeightWindow extends Branching {
    /** Every job comes by chance. */
    public static final WeightWindow UNFORCED = new WeightWindow(particle -> {
        particle.path.drawsBigJob();
        return 1;
    });

    /** The most copies that are made of one state. */
    static final double MOST_COPIES = 64;

    /** A path with less than the first share of its region's weight is thinned, to the second. */
    private static final double LIGHTEST = 0.25;

    private static final double SURVIVOR = 0.5;

    /**
     * How copies with big jobs are started on purpose. Under a heavy tail one job may cross many thresholds, and waiting for
     * it would leave most of the probability to samples that never come.
     */
    public interface Forcing {
        /** Draws a path's next job, and follows the forced copies. Returns the share of its weight that the path keeps. */
        double drawJob(Splitter<?>.Particle particle);
    }

    private final Forcing forcing;

    public WeightWindow(Forcing forcing) {
        this.forcing = forcing;
    }

    @Override
    boolean beforeStep(Splitter<?>.Particle particle) {
        double excess = Regions.excess(particle.weight, particle.region);
        if (excess >= 2) {
            int copies = (int) Math.min(MOST_COPIES, excess);
            particle.weight /= copies;
            for (int i = 1; i < copies; i++) {
                particle.copy().follow();
            }
        } else if (excess < LIGHTEST && !particle.scouts()) {
            if (particle.uniform() >= excess / SURVIVOR) {
                return false;
            }
            particle.weight /= excess / SURVIVOR;
        }
        particle.weight *= forcing.drawJob(particle);
        particle.scores().steps++;
        return true;
    }

    /** Follows a copy whose job has been chosen, with this weight. */
    static void followForced(Splitter<?>.Particle copy, double weight) {
        copy.weight = weight;
        copy.scores().steps++;
        copy.stepAndFollow();
    }
}
