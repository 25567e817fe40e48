package io.lindley.internal.estimate.rare.general;

/**
 * What a pilot run of {@link GeneralSplitting} has found.
 *
 * @param units for each level, about what one tree of copies scores
 * @param unseen for each level, a score that must be reckoned with, seen or not, in its units
 */
record Tuning(Regions regions, double[] units, double[] unseen, double stepsATree) {}
