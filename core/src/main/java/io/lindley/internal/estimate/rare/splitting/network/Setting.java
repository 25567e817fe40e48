package io.lindley.internal.estimate.rare.splitting.network;

/**
 * What plain paths have shown of a network, for all levels of an event.
 *
 * @param watched the stations that have features and tilts of their own
 * @param warmUp the time in which a path forgets its start; 0 if every tree grows from the empty start
 * @param period the time after which the profiles and schedules repeat, or infinity
 * @param usualPeak the median of a plain tree's largest count or sojourn
 * @param plainWork the work of a plain tree, in events
 */
record Setting(NetworkEvent event, int[] watched, double warmUp, double period, double usualPeak, double plainWork) {
    boolean hasTrunk() {
        return warmUp > 0;
    }

    Setting withPlainTrees(double peak, double work) {
        return new Setting(event, watched, warmUp, period, peak, work);
    }
}
