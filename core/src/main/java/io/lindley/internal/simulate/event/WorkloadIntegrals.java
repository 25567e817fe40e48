package io.lindley.internal.simulate.event;

import java.util.stream.IntStream;

/**
 * The time integrals of the workload's powers, and the time that it spends above each level.
 *
 * @param powers the integrals, from k = 1
 */
public record WorkloadIntegrals(double[] levels, double[] powers, double[] above) {
    private static final double[] RECIPROCALS =
            IntStream.range(0, 16).mapToDouble(k -> 1.0 / (k + 1)).toArray();

    /** Adds some time in which the workload falls from this height, at this rate. */
    public void fall(double before, double slope, double duration) {
        // The mean of V^k over a fall from a to b is (a^k + a^(k-1) b + ... + b^k) / (k + 1), in which nothing cancels.
        double after = before - duration * slope;
        double terms = after + before;
        powers[1] += duration * terms * 0.5;
        if (powers.length > 2) {
            double power = before * before;
            terms = terms * after + power;
            powers[2] += duration * terms * (1.0 / 3);
            for (int k = 3; k < powers.length; k++) {
                power *= before;
                terms = terms * after + power;
                powers[k] += duration * terms * RECIPROCALS[k];
            }
        }
        for (int i = 0; i < above.length && before > levels[i]; i++) {
            above[i] += after >= levels[i] ? duration : (before - levels[i]) / slope;
        }
    }
}
