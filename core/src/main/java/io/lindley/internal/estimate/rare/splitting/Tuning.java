package io.lindley.internal.estimate.rare.splitting;

import java.util.Arrays;

/**
 * The thresholds of {@link Splitting}, and what is expected of the trees that grow under them.
 *
 * @param units for each level, about what {@code trees} trees score
 * @param unseen for each level, a score that must be reckoned with, seen or not, in its units
 * @param stepsATree NaN if it has not been measured
 * @param trees how many trees a replication should have at least
 * @param offset a first guess at a ratio, in its units. Taking it out lets the cycles' lengths cancel to all digits
 * @param unreached the share of the probability that comes from jumps above the last threshold, if they were cut short
 */
public record Tuning(
        Regions regions,
        double[] units,
        double[] unseen,
        double stepsATree,
        int trees,
        double offset,
        double unreached) {
    /** From the mean and the largest scores of a pilot run's last round. */
    static Tuning measured(Regions regions, double[] means, double[] largest, double stepsATree, int trees) {
        double[] unseen = new double[means.length];
        Arrays.setAll(unseen, level -> largest[level] / means[level]);
        return new Tuning(regions, means, unseen, stepsATree, trees, 0, 0);
    }

    /** For one level in this unit, which must reckon with the same as the top level. */
    Tuning ofOneLevel(double unit) {
        double[] ofTop = {unseen[unseen.length - 1]};
        return new Tuning(regions, new double[] {unit}, ofTop, stepsATree, trees, offset, unreached);
    }
}
