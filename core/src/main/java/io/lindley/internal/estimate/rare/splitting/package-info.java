/**
 * Splitting, which copies the paths that come nearer to an event. This package knows no model. It holds the one {@link
 * io.lindley.internal.estimate.rare.splitting.Splitter}, which follows any {@link
 * io.lindley.internal.estimate.rare.splitting.SplitPath}; its two rules of {@link
 * io.lindley.internal.estimate.rare.splitting.Branching}; and the pilot runs that place its thresholds.
 *
 * <p>Each package below it is one way to find an importance, which is called the height, with the paths that have it:
 *
 * <ul>
 *   <li>{@code walk}: the work or the count of a classical queue, with thresholds from renewal equations.
 *   <li>{@code station}: what the measure would come to under ordinary traffic, with thresholds from a search.
 *   <li>{@code guided}: a large-deviations formula for the score to expect, with thresholds from a calibration.
 *   <li>{@code network}: a linear function of the state, which pilot runs learn, with thresholds from a search.
 * </ul>
 *
 * <p>Checkpoints of stream version 2 record neither their units nor their levels, and find them again by pilot runs. So
 * both rules, and the paths of {@code walk} and {@code station}, must keep their draws. Later checkpoints record both.
 */
package io.lindley.internal.estimate.rare.splitting;
