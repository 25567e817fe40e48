package io.lindley.internal.estimate.rare.splitting;

/**
 * The rule by which the {@link Splitter} copies a path and ends a copy. Either rule keeps a path in region r at about the
 * weight 2^-r, and is unbiased wherever the thresholds lie.
 *
 * <p>A {@link WeightWindow} carries each path's weight, so it allows tilted draws. But it ends copies at random, and over
 * a long horizon their number then drifts. {@link Restart} allows no tilt, and always comes back to exactly one path.
 * Over 10,000 customers, it reaches a given precision some 30 times sooner.
 */
public abstract class Branching {
    Branching() {}

    /** Follows the copies that are due before the root's first step. */
    void begin(Splitter<?>.Particle root) {}

    /**
     * Follows the copies that are due in this state, counts their work, and draws the job of the path's next step. Tells
     * whether the path goes on to that step. The particle's region is that of its height.
     */
    abstract boolean beforeStep(Splitter<?>.Particle particle);
}
