package io.lindley.internal.estimate.rare.splitting;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * The retrials that a path in one region between thresholds starts at the thresholds beyond the next.
 *
 * <p>A jump across m thresholds calls for 2^m retrials, and is about that rare. Waiting for it would leave most of the
 * probability to samples that never come. So these retrials are started at their mean rate instead, at every step,
 * each with a jump of its own, drawn from the jumps that reach its threshold from the top of the region.
 */
final class Retrials {
    private final int firstRegion;
    private final double[] tails;
    private final WeightedChoice choice;

    /** Region r lies from threshold r - 1 up to threshold r. */
    Retrials(Distribution jumps, double[] thresholds, int region) {
        firstRegion = region + 2;
        DoubleArrayList reaching = DoubleArrayList.of();
        DoubleArrayList rates = DoubleArrayList.of();
        for (int target = firstRegion; target <= thresholds.length; target++) {
            reaching.add(jumps.tail(Math.nextDown(thresholds[target - 1] - thresholds[region])));
            rates.add(Math.scalb(reaching.getDouble(reaching.size() - 1), target - 1 - region));
        }
        // A choice needs an entry, even where no retrial is ever started.
        rates.add(0);
        tails = reaching.toDoubleArray();
        choice = new WeightedChoice(rates.toDoubleArray());
    }

    /** The mean number started at a step. */
    double rate() {
        return choice.total();
    }

    /** The region below which a new retrial ends. */
    int floor(double uniform) {
        return firstRegion + choice.pick(uniform);
    }

    /** The probability of a jump that reaches this floor. */
    double tail(int floor) {
        return tails[floor - firstRegion];
    }
}
