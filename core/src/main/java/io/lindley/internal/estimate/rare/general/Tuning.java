package io.lindley.internal.estimate.rare.general;

/**
 * What a pilot run of {@link GeneralSplitting} has found.
 *
 * @param trees how many trees a replication should have at least
 * @param units for each level, about what that many trees of copies score
 * @param unseen for each level, a score that must be reckoned with, seen or not, in its units
 */
record Tuning(Regions regions, double[] units, double[] unseen, double stepsATree, int trees) {}
