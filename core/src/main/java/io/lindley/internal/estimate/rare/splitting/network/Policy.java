package io.lindley.internal.estimate.rare.splitting.network;

/**
 * How paths are led to a level. Any values give an unbiased estimate, and good ones a small variance.
 *
 * @param slopes the height's, one for each of the {@link Features}; at best the gradient of the log of the chance of the event
 * @param followChance the probability that a path begins to follow a new request
 */
record Policy(double[] slopes, Tilts tilts, double followChance) {
    private static final double FIRST_FOLLOW_CHANCE = 0.1;

    /** For a sojourn that is longer by this factor than the one that it was learnt on. */
    Policy stretched(double factor) {
        return new Policy(Features.stretched(slopes, factor), tilts, followChance)
                .following(followChance / Math.sqrt(factor));
    }

    /** With another chance to follow. The fewer requests are followed, the more each is worth. */
    Policy following(double chance) {
        return new Policy(Features.raisedIfFollowing(slopes, StrictMath.log(followChance / chance)), tilts, chance);
    }

    /** With these slopes and no tilt. */
    static Policy of(double[] slopes) {
        return new Policy(slopes, Tilts.NONE, FIRST_FOLLOW_CHANCE);
    }
}
