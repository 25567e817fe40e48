package io.lindley.internal.estimate.rare.splitting;

import org.hipparchus.util.FastMath;

/**
 * What the splitter is told of paths whose height is the logarithm of the score that they expect.
 *
 * @param startHeight about the logarithm of the mean score of a tree
 * @param successSteps about the steps of a path that reaches the level
 * @param usualSteps about the steps of a tree without copies
 * @param bigShare the probability that a job is a big one
 * @param trialDepth the big jobs that matter most are those at a fraction of about e to minus this
 */
public record Guidance(double startHeight, double successSteps, double usualSteps, double bigShare, double trialDepth) {
    /** A path that reaches the level tries about this many big jobs on its way, for each unit of the depth. */
    private static final double TRIALS_A_DEPTH = 4;

    private static final double MOST_TRIALS_A_STEP = 0.04;

    /** The chance that a step in a region tries a big job. Most long paths start in region 0, from one such job. */
    double trialChance(int region) {
        double steps = region == 0 ? successSteps / 4 : successSteps;
        return bigShare == 0 ? 0 : Math.min(MOST_TRIALS_A_STEP, TRIALS_A_DEPTH * trialDepth / steps);
    }

    /**
     * The base-2 logarithm of the number of trees for each path that reaches the level. Trees without copies are
     * cheap, and with enough of them the long paths have their own beginnings.
     */
    double thinning() {
        return bigShare == 0 ? 0 : Math.max(0, FastMath.log(2, successSteps / (12 * usualSteps)));
    }
}
