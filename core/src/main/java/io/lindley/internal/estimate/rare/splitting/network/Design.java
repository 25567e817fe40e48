package io.lindley.internal.estimate.rare.splitting.network;

/**
 * How the trees of one level are grown.
 *
 * @param usualHeight a cycle of the trunk begins each time that the height falls below this
 * @param thresholds those of the weight window
 * @param rarity minus the binary logarithm of what a tree scores; 0 while that is unknown
 */
record Design(Setting setting, double level, Policy policy, double usualHeight, double[] thresholds, double rarity) {
    Design withThresholds(double[] found, double bits) {
        return new Design(setting, level, policy, usualHeight, found, bits);
    }

    /** The same thresholds for a level that is somewhat lower. */
    Design forLevel(double lower) {
        double base = setting.usualPeak();
        double share = lower > base ? (lower - base) / (level - base) : 0;
        return new Design(setting, lower, policy, usualHeight, thresholds, share * rarity);
    }
}
