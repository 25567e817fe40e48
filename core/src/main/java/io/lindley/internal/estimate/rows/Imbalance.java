package io.lindley.internal.estimate.rows;

import io.lindley.stats.Interval;
import io.lindley.stats.Tally;

/**
 * A conservation law that a steady run must keep: what goes in less what comes out, for each unit of time. Over a path
 * that difference is the change in a stock, such as the number present or the sum of their ages. In a steady state the
 * batches' changes cancel, so a test that takes them for independent seldom raises a false alarm.
 */
public final class Imbalance {
    /** The levels of the two tests. That between paths has no such margin, and finds smaller imbalances. */
    private static final double LEVEL_IN_BATCHES = 0.99;

    private static final double LEVEL_IN_PATHS = 0.9999;

    /** Over the time of a path, a change of less than one customer is none. */
    private static final double LEAST_CUSTOMERS = 1;

    /** A difference below this, in customers, may be the rounding of two long sums. */
    private static final double ROUNDING = 1e-6;

    private final GroupedRatio ratio;

    Imbalance(GroupedRatio ratio) {
        this.ratio = ratio;
    }

    /** For Little's law: about how many customers outlast their path, summed over the paths; 0 if none are shown to. */
    double outlasting(Tally tally, Sampling.Groups groups) {
        Evidence found = ratio.evidence(tally, Sampling.Groups.INDEPENDENT);
        if (!(found.estimate() > ROUNDING)) {
            return 0;
        }
        double paths = 1;
        boolean shown = found.student(LEVEL_IN_BATCHES).low() > 0;
        if (ratio.serial != null && groups == Sampling.Groups.SUCCESSIVE_BATCHES) {
            SerialSums.Reading serial = ratio.serial.read(tally, ratio.at);
            paths = serial.paths();
            shown |= Interval.student(found.estimate(), serial.stderrOfPaths(), paths - 1, LEVEL_IN_PATHS)
                            .low()
                    > 0;
        }
        return shown ? found.estimate() * paths : 0;
    }

    /** About what those customers would add to a sum of powers of stays, if each left when its path ended. */
    double uncounted(Tally tally, Sampling.Groups groups, int power) {
        double customers = outlasting(tally, groups);
        double time = ratio.evidence(tally, Sampling.Groups.INDEPENDENT).estimate() * ratio.weight(tally);
        return customers > 0 ? customers * StrictMath.pow(time / customers, power) : 0;
    }

    /** For the flow balance: whether more come than leave, in batch after batch. */
    boolean keepsGrowing(Tally tally) {
        Evidence found = ratio.evidence(tally, Sampling.Groups.INDEPENDENT);
        return found.estimate() * ratio.weight(tally) > LEAST_CUSTOMERS * found.groups()
                && found.student(LEVEL_IN_PATHS).low() > 0;
    }
}
