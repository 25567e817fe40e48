package io.lindley.internal.estimate.rare.splitting;

import io.lindley.distribution.Distribution;
import java.util.Arrays;

/**
 * The RESTART rule (Villen-Altamirano and Villen-Altamirano 1991), with big jumps forced. It serves paths that {@link
 * SplitPath#scoreState score their states}, draw nothing tilted, and rise by no more than each step's job.
 *
 * <p>A step from region i that ends in region k or above starts, on average, 2^(k-1-i) retrials with the floor k, which end
 * when they fall below that region. By induction on the steps, a state in region r is then visited by the original with
 * its true probability p, and by retrials of the floor k, for each k up to r, 2^(k-1) p times on average: 2^r p in all.
 * So scores weighted by 2^-r add up to an unbiased estimate.
 */
public final class Restart extends Branching {
    private final double[] thresholds;
    private final Retrials[] retrials;

    /** For jobs of this law, all of which count as big. */
    public Restart(double[] thresholds, Distribution jobs) {
        this.thresholds = thresholds;
        retrials = new Retrials[thresholds.length + 1];
        Arrays.setAll(retrials, region -> new Retrials(jobs, thresholds, region));
    }

    /** A start above some thresholds has crossed them. */
    @Override
    void begin(Splitter<?>.Particle root) {
        for (int floor = 1; reaches(root.path.height(), floor); floor++) {
            for (double copies = 0; copies < Regions.excess(1, floor - 1); copies++) {
                retrial(root, floor).follow();
            }
        }
    }

    @Override
    boolean beforeStep(Splitter<?>.Particle particle) {
        Scores scores = particle.scores();
        scores.steps++;
        int region = particle.region;
        if (region < particle.floor) {
            return false;
        }
        // Only means matter here, so one uniform can serve for both draws.
        double uniform = particle.uniform();
        scores.weight = Regions.excess(1, -region);
        particle.path.scoreState(region, uniform);
        Retrials far = retrials[region];
        for (double due = far.rate() - uniform; due > 0; due--) {
            int floor = far.floor(particle.uniform());
            Splitter<?>.Particle retrial = retrial(particle, floor);
            retrial.path.forceJob(particle.uniform() * far.tail(floor));
            if (nextJobReaches(retrial, floor)) {
                retrial.stepAndFollow();
            }
        }
        particle.path.drawsBigJob();
        if (nextJobReaches(particle, region + 1)) {
            retrial(particle, region + 1).stepAndFollow();
        }
        return true;
    }

    private boolean nextJobReaches(Splitter<?>.Particle particle, int region) {
        return reaches(particle.path.heightWith(Double.NaN, false), region);
    }

    private boolean reaches(double height, int region) {
        return region <= thresholds.length && height >= thresholds[region - 1];
    }

    private static Splitter<?>.Particle retrial(Splitter<?>.Particle parent, int floor) {
        Splitter<?>.Particle copy = parent.copy();
        copy.floor = floor;
        copy.region = floor;
        return copy;
    }
}
